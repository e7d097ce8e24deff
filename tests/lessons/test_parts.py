"""How a long text is divided into screens and tasks."""

import pytest

from geowv.lessons.catalogue import read_catalogue
from geowv.lessons.parts import parts, screens, tasks
from geowv.lessons.prose import as_markdown

LESSONS = read_catalogue().lessons


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)
def test_our_texts_come_whole_and_in_parts_that_fit(lesson):
    for step, most in ("scene", 385), ("explore", 205), ("explain", 385):
        texts = [each for each in parts(lesson, step) if isinstance(each, str)]
        assert max(map(len, texts)) <= most
        assert " ".join(texts).split() == [
            each for each in as_markdown(getattr(lesson, step)).split() if each != "-"
        ]
    bullets = ("\n" + lesson.explore).count("\n- ")
    assert len(tasks(lesson.explore)) == bullets


def test_a_long_paragraph_is_divided_between_sentences_and_never_inside_markup():
    sentence = r"Is $a = 1. B$ **so? Yes** or [no. No](lessons)? Say e.g. why. "
    found = screens(sentence * 30)
    assert len(found) > 4
    assert all(
        each.count("$") % 2 == each.count("**") % 2 == each.count("[") - each.count("]") == 0
        for each in found
    )
    assert all(each[0].isupper() for each in found)
    assert " ".join(found) == (sentence * 30).strip()


def test_code_and_tables_stay_whole():
    code = "```\n" + "A line. Another.\n\n- x\n" * 30 + "```"
    table = "| A. B | C |\n|---|---|" + "\n| It is. So | 1 |" * 40
    assert screens(f"{code}\n\n{table}") == [code, table]
    assert screens("") == tasks("") == [""]
