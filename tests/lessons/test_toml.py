"""What a lesson's TOML forgives, and how its mistakes are explained."""

import pytest

from geowv.lessons.decoding import decoded
from geowv.lessons.syntax import parse_toml

FILE = '''\
title = "A title"  # of "ours"
scene = """
A "first" line,
R = 10 and $\\mu$.
"""

predict = """
Which?
"""
options = [
  "One",
  "Two",
]
sliders = ["p", "R"]
answer = "b"
hide_answers = true
explain = """
So.
"""
'''


@pytest.mark.parametrize(
    ("old", "new", "line", "advice"),
    [
        ("A title", 'A "good" title', 1, 'inside a text. Write it as \\"'),
        ("A title", 'A "title"', 1, "inside a text"),
        ('"Two"', '"The "second" one"', 12, "inside a text"),
        ('"Two"', '""Two" it is"', 12, "inside a text"),
        ('"A title"', "'It's a title'", 1, "apostrophe"),
        ('$.\n"""', "$.", 2, 'Add """ after line 4'),
        ('Which?\n"""', "Which?", 7, 'Add """ after line 8'),
        ('So.\n"""', "So.", 17, 'Add """ after line 18'),
        ('Which?\n"""', 'Which?\n""', 9, "too few quotes to close predict"),
        ('Which?\n"""', "Which?\n”””", 9, "curly"),
        ('predict = """', 'predict = ""', 7, "too few quotes to open predict"),
        ('predict = """', "predict =", 7, "Start its value on this line"),
        ('"One",', '"One"', 11, "lacks a comma"),
        ('"p", "R"', '"p" "R"', 14, "lacks a comma"),
        ('"p", "R"', '"p"; "R"', 14, "lacks a comma"),
        ('"One",', '"One",,', 11, "comma too many"),
        ('"Two",\n]', '"Two",', 12, "without a ]"),
        ('"R"]', '"R"', 14, "without a ]"),
        ('["p", "R"]', '"p", "R"', 14, "put [ and ]"),
        ('"p", "R"', "p, R", 14, 'Write "p"'),
        ("A title", "A\ntitle", 1, "line break in a one-line text"),
        ("Two", "Two\n  lines", 12, "line break in a one-line text"),
        ('"One",', '"One,', 11, "no closing quote"),
        ('"b"', '"b', 15, "no closing quote"),
        ('"b"', 'b"', 15, "no opening quote"),
        ('"b"', "b", 15, 'Write answer = "b"'),
        ('"b"', "“b”", 15, "curly"),
        ('"b"', '"b",', 15, "Remove it"),
        ('"b"', '"b\\"', 15, "backslash before its closing quote"),
        ("true", "True", 16, "Write true"),
        ("true", "no", 16, "Write false"),
        ("answer =", "answer:", 15, "no = after its key"),
        ("hide_answers", "title", 16, "again, after line 1"),
        ("\npredict", "Or not.\npredict", 6, "outside any text"),
        ("So.", "So\x01.", 18, "cannot be read"),
    ],
)
def test_a_mistake_is_named_with_its_line_and_how_to_mend_it(old, new, line, advice):
    broken = FILE.replace(old, new)
    for text, lines_before in ((broken, 0), (f"Here:\n```toml\n{broken}```\n", 2)):
        with pytest.raises(ValueError, match=f"Line {line + lines_before} ") as refusal:
            parse_toml(text)
        assert lines_before or advice in str(refusal.value)


@pytest.mark.parametrize("quotes", ['"', '"""'])
@pytest.mark.parametrize(
    "typed",
    [
        r"\noindent Or not.",
        r"\emph{long}, \textbf{bold}, \ref{w}, \eqref{w}, \url{a.org} and \underline{u}",
        r"21\% \& more\ldots e.g.\ this, Poincar\'e, \LaTeX\newline \Upsilon",
        r"\newcommand{\tot}[1]{\to \ne \frac{#1}{\nu}} and \tot",
        r"\newcommand{\n}{N} \def\t{\top}",
        r"\begin{itemize} \item \emph{a} \\ b \end{itemize}",
    ],
)
def test_tex_outside_dollars_is_read_as_typed(quotes, typed):
    assert parse_toml(f"text = {quotes}{typed}{quotes}") == {"text": typed}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (r"One.\nTwo\nor\ne.g.\nless\nmax{0, x}\r\n", "One.\nTwo\nor\ne.g.\nless\nmax{0, x}\r\n"),
        (r"a\tb\tan\to", "a\tb\tan\to"),
        (r"\"Caf\u00e9\" \U0001F600 \\ ", '"Café" 😀 \\ '),
        ("one \\\n   line \\  \n too", "one line too"),
        (r"\\noindent \\emph{a}\n$\\theta \\\\ b$", "\\noindent \\emph{a}\n$\\theta \\\\ b$"),
        (r"\\newcommand{\\E}{\\mathbb{E}}", r"\newcommand{\E}{\mathbb{E}}"),
        (r"\emph{a}\nb", "\\emph{a}\nb"),
    ],
)
def test_tomls_own_escapes_keep_their_meaning(typed, meant):
    assert parse_toml(f'text = """{typed}"""') == {"text": meant}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a" + ".a" * 99_000 + " = 1", "Line 1 .*dots"),
        ("a = " + "[" * 199_000, "nested too deeply"),
        ('\\"""' * 49_000, "Line 1 "),
        ("\r" * 199_000 + "a", "Line 199001 "),
        ("a" + "\u0301\u0323" * 49_000, "accents"),
    ],
    ids=range(5),
)
def test_text_that_would_take_quadratic_time_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        parse_toml(decoded(text.encode()))
