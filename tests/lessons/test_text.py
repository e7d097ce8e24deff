"""A lesson's text shows as it was meant, or its author is told the cause."""

import dataclasses
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from plotly.io.json import to_json_plotly

from geowv.lessons.catalogue import LessonCatalogue, read_catalogue
from geowv.lessons.parts import parts
from geowv.lessons.text.cutting import screens, tasks
from geowv.lessons.text.document import Document
from geowv.lessons.text.plain import plain
from geowv.play.moves import question_document, question_of
from layouts.parts.lesson import verdict
from layouts.parts.prose import one_line, prose
from tests.lessons.shown import shown

TOLLS = read_catalogue().lessons["tolls"]


def read(text):
    return Document([text]).blocks(text)


def edited(**keys):
    return dataclasses.replace(TOLLS, **keys)


SENTENCES = [
    # Money
    ("It costs $8, or $1 a slot", None),
    ("8$, or 1$, or $5-$6, US$5 or US$6, 5 $ or 6 $, R$ 5, in US$", None),
    ("Toll ($) and revenue ($)", None),
    ("A coffee costs $5 ($R$ is the reward)", "A coffee costs $5 (⟨R⟩ is the reward)"),
    (r"$5/$\mu$, $5—$R$, $5 [$n + 1$]", r"$5/⟨\mu⟩, $5—⟨R⟩, $5 [⟨n + 1⟩]"),
    ("$5-$10, or 5$, but $ x + y $", "$5-$10, or 5$, but ⟨x + y⟩"),
    ("$ n < 3 $, $ p $, $2 pq$, 2$a$, $2-$C$", "⟨n < 3⟩, ⟨p⟩, ⟨2 pq⟩, 2⟨a⟩, $2-⟨C⟩"),
    (r"$R = \$10$, __a__ **$5** \$x", r"⟨R = \$10⟩, <strong>a</strong> <strong>$5</strong> $x"),
    # Formulas
    (r"Geo$^X$/Geo/1, 2$\times$3, $q = 50%$", r"Geo⟨^X⟩/Geo/1, 2⟨\times⟩3, ⟨q = 50\%⟩"),
    (r"\(\rho\) and `$a$` and $q^*$, $n^*$", r"⟨\rho⟩ and <code>$a$</code> and ⟨q^*⟩, ⟨n^*⟩"),
    (r"$\text{21\% lost, R\&D~1}$", "⟨\\text{21$\\%$ lost, R$\\&$D\xa01}⟩"),
    (r"$\text{if $n_1$, a & b}\left\{x\right.$", r"⟨\text{if $n_1$, a & b}\left\{x\right.⟩"),
    # Definitions
    (r"\newcommand{\E}[1]{\mathbb{E}[#1]} So $\E{W}$", r"So ⟨\mathbb{E}[W]⟩"),
    (r"$\newcommand{\m}{\mu}$ $\m b\m{}c$", r"⟨\mu b\mu c⟩"),
    (r"\newcommand\p[2][n]{p_{#1}^#2}$\p a\p[0]{b}$", "⟨p_{n}^ap_{0}^b⟩"),
    (
        r"\def\f#1{\g(#1)}\let\g\phi \DeclareMathOperator{\V}{V}$\V\f x$",
        r"⟨\operatorname{V}\phi(x)⟩",
    ),
    (r"\newcommand{\R}{\ensuremath{R_0}}\def\q{a $q$}\R, $\R$, \q", "⟨R_0⟩, ⟨{R_0}⟩, a ⟨q⟩"),
    # LaTeX outside dollars
    (r"\noindent Or not.", "Or not."),
    (r"\emph{a \textbf{$b$}} {\bf c}", "<em>a <strong>⟨b⟩</strong></em> <strong>c</strong>"),
    ("so---no, 1--2, a -- b, --lessons", "so—no, 1–2, a – b, --lessons"),
    ("Figure~3 and Section~2, ~5, X ~ Y, 5~9", "Figure\xa03 and Section\xa02, ~5, X ~ Y, 5~9"),
    (r"21\% \& Erd\H{o}s, caf\'e\ldots{} a\\ b", "21% & Erdős, café… a<br></br>b"),
    ("The ``price'' $p$ of ``an\n*x*''", "The “price” ⟨p⟩ of “an <em>x</em>”"),
    # Stars
    ("2*3*4, p*(1-q)*r, q* and n*, 2**3 or 4**2, 2***3, mu_b mu_v", None),
    ("*so* **p*q** ~~no~~", "<em>so</em> <strong>p*q</strong> <s>no</s>"),
    ("**Do *not***", "<strong>Do <em>not</em></strong>"),
    ("***Do** not*", "<em><strong>Do</strong> not</em>"),
    ("请*不要*加入，请**“不要。”**加入", "请<em>不要</em>加入，请<strong>“不要。”</strong>加入"),
    # Lines that only look like markup
    ("Join if R\n> 5.", "Join if R > 5."),
    ("Join if $R$\n> C, or\n>= 2", "Join if ⟨R⟩ > C, or >= 2"),
    ("It is\n5. So it goes.", "It is 5. So it goes."),
    ("A. Smith wrote it", None),
    ("[1]: Naor", None),
    # Links and HTML
    ("<b>bold</b> <script>x</script>", None),
    ("See https://a.org/~b--c.", "See <a https://a.org/~b--c>https://a.org/~b--c</a>."),
    (r"[a](/model) \href{https://b.org}{b}", "<a /model>a</a> <a https://b.org>b</a>"),
    ("![A queue](https://a.org/q.png)", "<img https://a.org/q.png>A queue</img>"),
]


@pytest.mark.parametrize(("typed", "meant"), SENTENCES)
def test_a_sentence_shows_as_meant(typed, meant):
    nodes, problems = read(typed)
    assert (shown(nodes), problems) == (f"<p>{meant or typed}</p>", ())


def outline(nodes):
    """The nodes with each paragraph ended by ¶, and each item of a list in [ ]."""
    text = shown(nodes).replace("<li>", "[").replace("</li>", "]").replace("</p>", "¶")
    return re.sub("¶(?=[]<])", "", text.replace("<p>", ""))


NESTED = "<ul>[a<ul>[b][c]</ul>][d]</ul>"
BLOCKS = [
    ("- a\n    - b\n    - c\n- d", NESTED),
    ("    - a\n            - b\n            - c\n    - d", NESTED),
    ("•\ta\n    •\tb\n    •\tc\n•\td", NESTED),
    ("•\ta\no\tb\no\tc\n•\td", NESTED),
    ("➢ a\n\t→ b\n\t→ c\n\uf0d8\td", NESTED),
    ("1. a\n\t- b\n\t\t- c\n2. d", "<ol>[a<ul>[b<ul>[c]</ul>]</ul>][d]</ol>"),
    ("Try:\na)\tx\nb)\ty\nDone.", "Try:<ol a>[x][y]</ol>Done.¶"),
    ("1. x\n(a) y\n(b) z\n2. w", "<ol>[x<ol a>[y][z]</ol>][w]</ol>"),
    ("a) x\nwraps\nb) y", "<ol a>[x wraps][y]</ol>"),
    ("a)\tx\nThen:\nb)\ty", "<ol a>[x]</ol>Then:<ol a 2>[y]</ol>"),
    ("(i) x\n(ii) y", "<ol i>[x][y]</ol>"),
    ("Try:\n•\tthis\n• that\nDone.", "Try:<ul>[this][that]</ul>Done.¶"),
    ("- up to\n  5. So\n- > 5", "<ul>[up to 5. So][> 5]</ul>"),
    ("\\begin{enumerate}\n\\item a\nb\n\\item c\n\\end{enumerate}\nd", "<ol>[a b][c]</ol>d¶"),
    ("\tOne.\n\tTwo.", "One.¶Two.¶"),
    ("He said:\n> Join\n> now", "He said:<blockquote>Join now</blockquote>"),
    ("- a\n  b\n\n```\n    2*3 $x$\n```", "<ul>[a b]</ul><pre><code>    2*3 $x$\n</code></pre>"),
    ("$$\nU = R % reward\n- C W\n$$", "⟪U = R - C W⟫"),
    ("1. One\n$$a$$\n2. Two $$b$$ on", "<ol>[One¶⟪a⟫][Two¶⟪b⟫on]</ol>"),
    (
        "a | b\n--|--\n$P(a | b)$ | $$\\|x\\|$$",
        "<table><thead><tr><th>a</th><th>b</th></tr></thead>"
        "<tbody><tr><td>⟨P(a | b)⟩</td><td>⟨\\|x\\|⟩</td></tr></tbody></table>",
    ),
    (
        r"\eqref{b} \begin{align}a\\ b\label{b}\\ c\nonumber\end{align}"
        r"\[d\label{d}\] $$e\tag{*}\label{e}$$ $$f$$ \ref{d}, $\eqref{e}$",
        r"(2)¶⟪\begin{align}a\tag{1}\\ b\tag{2}\\ c\end{align}⟫"
        r"⟪d\tag{3}⟫⟪e\tag{*}⟫⟪f⟫3, ⟨\text{(*)}⟩¶",
    ),
]


@pytest.mark.parametrize(("typed", "meant"), BLOCKS)
def test_blocks_show_as_meant(typed, meant):
    nodes, problems = read(typed)
    assert (outline(nodes), problems) == (meant, ())


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (r"$\frac{n+1}{\mu_b$", r"the formula “\frac{n+1}{\mu_b” has a { without its }"),
        (r"$a}$", "has a } that closes nothing"),
        (r"$\left(a$", r"has a \left without its \right"),
        (r"$\begin{cases}a$", r"without its \end{cases}"),
        (r"$\frac{a}$", r"has a \frac that lacks an argument"),
        (r"$a_b_c$", "has _ twice"),
        (r"$$a &= b$$", "has a & out of place"),
        (r"$\cancel{x}$", r"uses \cancel, which cannot be set"),
        ("Then $n + 1 is big", "“$n + 1 is big” has a $ without a partner"),
        ("Then n$ is big", "has a $ without a partner"),
        ("$x is big and $y$ too", "has a $ without a partner"),
        ("$$ a", "has a $ without a partner"),
        (r"\(a", r"opens with \( and is never closed"),
        (r"\begin{equation} a", r"lacks its \end{equation}"),
        (r"Now \mu", r"\mu belongs in a formula"),
        (r"\cite{naor}", r"\cite is not understood"),
        (r"\emph{long", r"\emph needs its text between { and }"),
        (r"\eqref{w}", r"\eqref{w} names no \label"),
        (r"$$a\label{w}$$ $$b\label{w}$$", r"two equations have \label{w}"),
        (r"\def\a{\a\a}$\a$", r"\a is defined by itself"),
        (r"\def\a#1{#1}$\a$", r"\a lacks an argument"),
        (r"\newcommand{\a}{b", r"a \newcommand cannot be read"),
        ("![A queue](queue.png)", "“queue.png” cannot be shown"),
        ("![A queue](https://a.org/queue.pdf)", "cannot be shown"),
        ("![A queue](my queue.png)", "is no picture"),
        ("[a](javascript:alert(1))", "cannot be linked to"),
        (r"\url{JavaScript:1}", "cannot be linked to"),
        ("a | b\n--|--\n1 | 2 | 3", "“1 | 2 | 3” has more cells"),
        ("a | b | c\n--|--\n1 | 2", "is no table"),
        (">" * 40 + "a", "nested too deeply"),
    ],
)
def test_what_cannot_be_shown_is_told_with_its_key(typed, cause):
    problem = edited(explain=typed).problems[0]
    assert problem.key == "explain"
    assert cause in problem.cause


def test_a_formula_that_cannot_be_set_shows_as_typed():
    assert shown(read(r"$\frac{n+1}{\mu_b$").nodes) == r"<p><code>\frac{n+1}{\mu_b</code></p>"


def test_definitions_and_numbers_serve_the_lesson_and_a_rooms_copy_of_its_question():
    lesson = edited(
        scene=r"\newcommand{\W}{W_0} \begin{equation}a\end{equation}",
        predict=r"\begin{equation}\label{w}\W\end{equation}",
        options=[r"$\W$, by \eqref{w}", "b", "c", "d"],
    )
    asked = question_of(lesson)
    for now in (lesson, dataclasses.replace(lesson, predict="Another?")):
        document = question_document(asked, now)
        equation = r"⟪\begin{equation}W_0\tag{2}\end{equation}⟫"
        assert shown(document.blocks(asked.text).nodes) == equation
        assert shown(document.line(asked.options["a"]).nodes) == "⟨W_0⟩, by (2)"
    without_file = question_document(asked, None).line(asked.options["a"])
    assert shown(without_file.nodes) == r"<code>\W</code>, by (1)"


@pytest.mark.parametrize(
    ("title", "meant"),
    [
        (r"Is $\rho \le \frac{1}{n+1}$?", "Is ρ ≤ 1/(n+1)?"),
        (r"$\mu_b$, $q_0^2$, $\boldsymbol{\pi}$ and Geo$^X$", "μb, q₀², π and Geo^X"),
        (r"\emph{Long} waits --- $\mathbb{E}[W]$, $\text{21\%}$", "Long waits — E[W], 21%"),
        ("1. *Stars* and $5", "1. *Stars* and $5"),
    ],
)
def test_a_menu_has_a_title_in_plain_letters(title, meant):
    assert LessonCatalogue({"mine": edited(title=title)}, []).titles == {"mine": f"1. {meant}"}


def test_the_dollars_of_two_options_make_no_formula_in_the_verdict():
    lesson = edited(options=["Up to US$", "x = US$", "c", "d"], answer="b")
    said = verdict(question_of(lesson), "a", lesson.document).children
    assert "".join(said[1:]) == " You predicted “Up to US$”. The answer: x = US$"


@pytest.mark.parametrize(
    ("text", "direction"), [("האם R גדול מן C?", "rtl"), ("R גדול מן C", "rtl"), ("$R$ is", "auto")]
)
def test_a_text_runs_in_its_own_direction(text, direction):
    assert prose(text).children[0].dir == one_line(text).dir == direction


def test_a_lesson_is_parsed_once(monkeypatch):
    lesson = edited(scene="A new scene.")
    assert lesson.problems == []
    monkeypatch.delattr(Document, "_parse")
    assert shown(parts(lesson, "scene")[0]) == "<p>A new scene.</p>"
    assert prose(lesson.predict, question_document(question_of(lesson), lesson))


PIECES = [
    *"$*_{}[]()|>#~`\\\n\t &^%-a1。א\ufdd0",
    *re.split(
        " ", r"$$ ** ``` '' \emph{ \def\a{ \a \text{ \label{a} \ref{a} \frac \url{ ![ ]( &#xfdd0;"
    ),
    *["\n- ", "\na) ", "\nb) ", "\n--|--\n", r"\begin{align}", r"\end{align}", r"\left", r"\\"],
]


@given(st.lists(st.sampled_from(PIECES), max_size=40).map("".join))
def test_any_text_can_be_shown(text):
    document = Document([text])
    blocks = document.blocks(text).nodes
    assert screens(blocks)
    assert tasks(blocks)
    assert "\ufdd0" not in shown(blocks) + plain(document.line(text).nodes)
    assert to_json_plotly([prose(text, document), one_line(text, document)])
