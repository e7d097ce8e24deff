"""A lecturer's own lessons, however they were saved."""

import dataclasses

import pytest

from benchmarks.harness import ROOT
from geowv.__main__ import main
from geowv.lessons.shelf import read_shelf

OURS = read_shelf().lessons
TEXT = (ROOT / "geowv/lessons/30-zero-welfare.toml").read_text(encoding="utf-8").replace("μ", "mu").replace("−", "-")
TEXT = TEXT.replace('about = "', 'about = "Café, “25 €” – ')


def shelved(folder, data, name="35-mine.toml"):
    (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_shelf(str(folder))


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "windows-1252")),
        *(TEXT.replace("\n", ending) for ending in ("\r\n", "\r")),
        TEXT.replace(" ", "\xa0"),
        TEXT.replace("\n", "\r\n").replace(" = ", "\xa0= ").encode("windows-1252"),
        TEXT.replace("é", "e\u0301"),
        TEXT.replace('figure = "11"', "Figure = 11").replace('answer = "c"', 'answer = "C"'),
        TEXT.replace('\nlink = "', '\nlink = "https://example.edu/queues/unobservable?'),
    ],
    ids=range(13),
)
def test_it_is_the_same_lesson_however_it_was_saved(tmp_path, data):
    clean = shelved(tmp_path, TEXT).lessons["mine"]
    assert clean.about.startswith("Café, “25 €” – ")
    assert shelved(tmp_path, data) == (OURS | {"mine": clean}, [])


@pytest.mark.parametrize(
    ("file", "name", "place"),
    [
        ("35-mine.toml", "mine", 3),
        ("100_My Café.TOML", "my-cafe", 7),
        ("my-own.toml", "my-own", 7),
        ("5 mine.toml.txt", "mine", 0),
        ("8.toml", "8", 0),
    ],
)
def test_a_files_name_gives_the_lessons_name_and_place(tmp_path, file, name, place):
    (tmp_path / f"._{file}").write_bytes(b"\0\5")
    lessons, faults = shelved(tmp_path, TEXT, file)
    assert (list(lessons).index(name), faults) == (place, [])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        ("", "no title, about"),
        (TEXT.replace("about =", "abuot ="), "perhaps you meant about"),
        (TEXT.replace('figure = "11"', 'figure = "2"'), "figure must be one of 1, 3"),
        (TEXT.replace("p=0.5&", "p=5&"), "its link cannot be used. p (arrival chance) must be"),
        (TEXT.replace("p=0.5&", "lambda=0.5&"), "“lambda” is no setting"),
        (TEXT.replace('answer = "c"', 'answer = "e"'), "answer must be one of a, b, c, d"),
        (TEXT.replace('answer = "c"', "answer = 3"), "answer must be text"),
        (TEXT.replace('"mu_b"]', '"speed"]'), "a slider must be one of"),
        (TEXT.replace('answer = "c"', "answer = “c”"), "straight quotes"),
        (TEXT.replace("Café", "Очередь").encode("windows-1251"), "line 2 is neither UTF-8"),
        (TEXT.replace("Café, “25 €” –", "磁传得廉").encode("gbk"), "line 2 is neither UTF-8"),
        (TEXT.encode() + b"# \xe9\n", "Save it as UTF-8"),
        (TEXT.encode("utf-16")[:-1], "Save it as UTF-8"),
        (TEXT + "#" * 200_000, "over 200,000 bytes"),
    ],
    ids=range(14),
)
def test_a_faulty_file_is_named_with_its_cause_and_the_others_are_served(tmp_path, data, cause):
    lessons, (fault,) = shelved(tmp_path, data)
    assert lessons == OURS
    assert fault.startswith("35-mine.toml is left out: ")
    assert cause in fault


def test_a_name_that_is_taken_is_refused(tmp_path):
    lessons, (fault,) = shelved(tmp_path, TEXT, "1-tolls.toml")
    assert lessons == OURS
    assert "20-tolls.toml already has the name" in fault


def test_claims_are_kept_as_text(tmp_path):
    claim = f"open({str(tmp_path / 'ran')!r}, 'w')"
    lesson = shelved(tmp_path, TEXT.replace("claims = [", f'claims = ["{claim}",')).lessons["mine"]
    assert dataclasses.asdict(lesson)["claims"][0] == claim
    assert not (tmp_path / "ran").exists()


def test_the_console_names_a_faulty_file_and_a_missing_folder(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("GEOWV_LESSONS", "")
    monkeypatch.setattr("geowv.cli.commands.serve", print)
    shelved(tmp_path, "title = ")
    assert main(["serve", "--lessons", str(tmp_path)]) == 0
    assert "35-mine.toml is left out: it is not valid TOML" in capsys.readouterr().err
    with pytest.raises(SystemExit):
        main(["serve", "--lessons", str(tmp_path / "none")])
    assert "must be a folder" in capsys.readouterr().err
