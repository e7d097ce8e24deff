"""A lecturer's own lessons, however they were saved."""

import dataclasses

import pytest
from harness import ROOT

from geowv.__main__ import main
from geowv.lessons.catalogue import lesson_catalogue, read_catalogue

OURS = read_catalogue().lessons
# One of our lessons, with only characters that Windows-1252 has, and some that ASCII lacks.
TEXT = (
    (ROOT / "geowv/lessons/30-zero-welfare.toml")
    .read_text(encoding="utf-8")
    .replace("μ", "mu")
    .replace("−", "-")
    .replace(" (↺)", "")
    .replace('about = "', 'about = "Café, “25 €” – ')
)


def catalogue_with(folder, data, name="35-mine.toml"):
    """Saves text or bytes as a lesson file in the folder, and returns the folder's catalogue."""
    if isinstance(data, str):
        data = data.encode()
    (folder / name).write_bytes(data)
    return read_catalogue(str(folder))


@pytest.mark.parametrize(
    "data",
    [
        *(
            TEXT.encode(name)
            for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "windows-1252")
        ),
        *(TEXT.replace("\n", ending) for ending in ("\r\n", "\r")),
        TEXT.replace(" ", "\xa0"),
        TEXT.replace("\n", "\r\n").replace(" = ", "\xa0= ").encode("windows-1252"),
        TEXT.replace("é", "e\u0301"),
        TEXT.replace('figure = "11"', "Figure = 11").replace('answer = "c"', 'answer = "C"'),
        TEXT.replace('\nlink = "', '\nlink = "https://example.edu/queues/unobservable?'),
        *(
            TEXT.replace('\nlink = "', f'\nlink = "{start}')
            for start in ("localhost:8050/partial?", "?", "partial?")
        ),
        f"Here it is:\n\n```toml\n{TEXT}```\n",
    ],
    ids=range(17),
)
def test_it_is_the_same_lesson_however_it_was_saved(tmp_path, data):
    clean = catalogue_with(tmp_path, TEXT).lessons["mine"]
    assert clean.about.startswith("Café, “25 €” – ")
    assert catalogue_with(tmp_path, data) == (OURS | {"mine": clean}, [])


@pytest.mark.parametrize(
    ("file", "name", "place"),
    [
        ("35-mine.toml", "mine", 3),
        ("100_My Café.TOML", "my-cafe", 8),
        ("my-own.toml", "my-own", 8),
        ("5 mine.toml.txt", "mine", 0),
        ("8.toml", "8", 0),
    ],
)
def test_a_files_name_gives_the_lessons_name_and_place(tmp_path, file, name, place):
    (tmp_path / f"._{file}").write_bytes(b"\0\5")
    lessons, faults = catalogue_with(tmp_path, TEXT, file)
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
        (
            TEXT.replace('answer = "c"', 'answer = "c"\norder = "cab"'),
            "order must have each of the letters abcd once",
        ),
        (TEXT.replace('"mu_b"]', '"speed"]'), "a slider must be one of"),
        (TEXT.replace('answer = "c"', "answer = “c”"), "straight quotes"),
        (TEXT.replace("Café", "Очередь").encode("windows-1251"), "line 2 is neither UTF-8"),
        (TEXT.replace("Café, “25 €” –", "磁传得廉").encode("gbk"), "line 2 is neither UTF-8"),
        (TEXT.encode() + b"# \xe9\n", "Save it as UTF-8"),
        (TEXT.encode("utf-16")[:-1], "Save it as UTF-8"),
        (TEXT + "#" * 200_000, "over 200,000 bytes"),
        (TEXT.replace('hidden queue"', "hidden queue”"), "Line 1 has a curly quote"),
        (TEXT.replace('1.25.\n"""', "1.25.\n”””"), "has a curly quote"),
        (TEXT.replace("p=0.5&", "/" * 2000), "its link is over 2,000 characters"),
    ],
    ids=range(18),
)
def test_a_faulty_file_is_named_with_its_cause_and_the_others_are_served(tmp_path, data, cause):
    lessons, (fault,) = catalogue_with(tmp_path, data)
    assert lessons == OURS
    assert fault.startswith("35-mine.toml is left out: ")
    assert cause in fault


def test_a_name_that_is_taken_is_refused(tmp_path):
    lessons, (fault,) = catalogue_with(tmp_path, TEXT, "1-tolls.toml")
    assert lessons == OURS
    assert "20-tolls.toml already has the name" in fault


def test_claims_are_kept_as_text(tmp_path):
    claim = f"open({str(tmp_path / 'ran')!r}, 'w')"
    text = TEXT.replace("claims = [", f'claims = ["{claim}",')
    lesson = catalogue_with(tmp_path, text).lessons["mine"]
    assert dataclasses.asdict(lesson)["claims"][0] == claim
    assert not (tmp_path / "ran").exists()


def test_the_console_names_a_faulty_file_and_a_missing_folder(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("GEOWV_LESSONS", "")
    monkeypatch.setattr("geowv.cli.commands.serve", print)
    catalogue_with(tmp_path, "title = ")
    assert main(["serve", "--lessons", str(tmp_path)]) == 0
    assert "35-mine.toml is left out: it is not valid TOML" in capsys.readouterr().err
    with pytest.raises(SystemExit):
        main(["serve", "--lessons", str(tmp_path / "none")])
    assert "must be a folder" in capsys.readouterr().err


@pytest.mark.parametrize("quotes", ['"', '"""', "'", "'''"])
@pytest.mark.parametrize(
    "typed",
    [
        r"The chance $\theta$, and $\rho = \frac{p}{\beta}$",
        r"$\mu_\nu$ or $ \bar{p} $, for $8",
        r"$$\begin{cases} a \\ b \end{cases}$$",
        r"Without dollars, \theta, \textbf{a}, \ref{b} and \$3",
        r"Here $R = \$10$ holds",
        r"$ 2\mu $ and $$x=1 \\ y=2$$",
        r"Geo$^X$/Geo/1 is 2$\times$ as fast, at \(\rho\) or \[\nu\]",
        r"$$f = 1 \text{ if $n \le 7$}, \beta$$",
    ],
)
def test_tex_is_read_as_typed_in_any_kind_of_string(tmp_path, quotes, typed):
    text = TEXT.replace('title = "A crowd at a hidden queue"', f"title = {quotes}{typed}{quotes}")
    assert catalogue_with(tmp_path, text).lessons["mine"].title == typed


def test_escapes_keep_their_meaning(tmp_path):
    text = TEXT.replace("A crowd at a hidden queue", r"$\\theta$ and $\u03b8$ cost \"$8\",\nor $1")
    lesson = catalogue_with(tmp_path, text).lessons["mine"]
    assert lesson.title == '$\\theta$ and $θ$ cost "$8",\nor $1'


def test_a_command_that_cannot_be_set_is_named_and_the_lesson_is_served(tmp_path):
    typed = (
        r"$\color{red}{\boldsymbol{\pi}}$ $\newcommand{\E}{E}\E \alpha$ "
        r"$\begin{CD}a\\b\end{CD}$ $1 % \no$"
    )
    lessons, (colour, diagram) = catalogue_with(tmp_path, TEXT.replace("Now customers", typed))
    assert "mine" in lessons
    assert colour.startswith(r"35-mine.toml, in scene: the formula “\color{red}")
    assert colour.endswith(r"uses \color, which cannot be set.")
    assert diagram.endswith(r"uses \begin{CD}, which cannot be set.")


def test_a_saved_change_shows_without_a_restart(tmp_path, monkeypatch):
    monkeypatch.setenv("GEOWV_LESSONS", str(tmp_path))
    assert "mine" not in lesson_catalogue().lessons
    for title in ("One", "Another"):
        catalogue_with(tmp_path, TEXT.replace("A crowd at a hidden queue", title))
        assert lesson_catalogue().lessons["mine"].title == title
