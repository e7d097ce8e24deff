"""How a long text is divided into screens and tasks."""

import pytest

from geowv.lessons.catalogue import read_catalogue
from geowv.lessons.text.cutting import screens, tasks
from geowv.lessons.text.document import document_of
from geowv.lessons.text.tree import walk
from tests.lessons.shown import shown

LESSONS = read_catalogue().lessons
# The number of words in each part of the scene, of "Try it" and of the explanation, as released.
# Stored rooms hold the number of the part that is on show.
RELEASED = {
    "thresholds": [[58, 11], [36, 13, 33, 13], [50, 73, 32]],
    "tolls": [[49, 30], [20, 9, 20], [54, 46, 69]],
    "zero-welfare": [[65], [20, 14, 14], [62, 56]],
    "two-humps": [[68], [12, 16, 14], [54, 70]],
    "information": [[64], [21, 12, 14], [45, 59, 35]],
    "subsidy": [[62], [27, 16, 8], [42, 69, 37]],
    "simulation": [[61], [22, 28, 9], [60, 35]],
    "length": [[74], [23, 16, 17], [65, 61]],
}


def blocks(text):
    return document_of(text).blocks(text).nodes


def words_of(nodes):
    return "".join(" " if node.kind == "p" else node.text for node in walk(nodes)).split()


@pytest.mark.parametrize("name", LESSONS)
def test_our_texts_come_whole_and_in_the_parts_that_stored_rooms_know(name):
    lesson = LESSONS[name]
    lengths = []
    for step, parts in lesson.text_parts.items():
        lengths.append([len(words_of(part)) for part in parts])
        whole = words_of(blocks(getattr(lesson, step)))
        assert [word for part in parts for word in words_of(part)] == whole
    assert lengths == RELEASED[name]


def test_a_long_paragraph_is_divided_between_sentences_and_never_inside_markup():
    sentence = r"Is $a = 1. B$ **so? Yes** or [no. No](lessons)? Say e.g. why. "
    found = [shown(screen) for screen in screens(blocks(sentence * 30))]
    assert len(found) > 3
    assert all(screen.startswith(("<p>Is ", "<p>Say ")) for screen in found)
    assert "".join(found).replace("</p><p>", " ") == shown(blocks(sentence * 30))


def test_chinese_is_divided_between_its_sentences():
    found = screens(blocks("请不要加入这个队列。" * 100))
    assert [len(shown(screen)) - len("<p></p>") for screen in found] == [380, 380, 240]


def test_code_and_tables_stay_whole():
    code = "```\n" + "A line. Another.\n\n- x\n" * 30 + "```"
    table = "| A. B | C |\n|---|---|" + "\n| It is. So | 1 |" * 40
    found = screens(blocks(f"{code}\n\n{table}"))
    assert [shown(screen) for screen in found] == [shown(blocks(code)), shown(blocks(table))]
    assert screens(()) == tasks(()) == [()]


def test_a_list_counts_on_from_screen_to_screen():
    item = "x" * 150
    first, second = screens(blocks(f"a) {item}\nb) {item}\nc) {item}"))
    assert shown(first) == f"<ol a><li><p>{item}</p></li><li><p>{item}</p></li></ol>"
    assert shown(second) == f"<ol a 3><li><p>{item}</p></li></ol>"


def test_a_task_keeps_its_remark_its_formula_and_its_inner_list():
    found = tasks(blocks("Try:\n- one\n$$a$$\n- two\n    - inner"))
    assert [shown(task) for task in found] == [
        "<p>Try:</p><p>one</p>⟪a⟫",
        "<p>two</p><ul><li><p>inner</p></li></ul>",
    ]
