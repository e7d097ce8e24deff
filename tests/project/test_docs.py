"""Every example in the docs runs, and the teaching guide's numbers are the core's."""

import dataclasses
import doctest
import json
import pkgutil
import re
import shlex
import shutil
import sys

import numpy as np
import pytest
from bodies import CALLBACK, frame_body, open_room_body, room_body
from examples import DEFAULT, LEVELS
from harness import ROOT, fetch, started
from playing import answer
from processes import post
from pytest import approx

from geowv import Model, optimal_toll, solve
from geowv.__main__ import main
from geowv.core.slots import simulate_path
from geowv.figures.catalogue import CATALOGUE
from geowv.lessons.reader import read_lesson
from geowv.play.payoffs import class_equilibrium
from geowv.play.room import MODEL
from geowv.scenario.state import CHOICES, NUMBERS, Scenario

PAGES = {
    page.name: page.read_text(encoding="utf-8")
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]
}
TEXT = "\n".join(PAGES.values())


@pytest.mark.parametrize("name", [name for name, text in PAGES.items() if ">>>" in text])
def test_python_examples(name):
    examples = doctest.DocTestParser().get_doctest(PAGES[name], {}, name, name, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@pytest.mark.parametrize(
    "command", re.findall(r"^geowv ((?:serve|solve|figure|sweep) .*)", TEXT, re.M)
)
def test_commands(command, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("geowv.cli.commands.serve", print)
    assert main(shlex.split(command)) == 0
    assert capsys.readouterr().out or list(tmp_path.iterdir())


@pytest.mark.parametrize(("page", "query"), re.findall(r"`/(\w+)\?([^`]+)`", TEXT))
def test_links_open_without_a_message(client, check, page, query):
    assert client.get(f"/{page}?{query}").status_code == 200
    assert check(query)[1] == []


def test_the_reference_names_every_setting_and_figure():
    assert {*NUMBERS, *CHOICES, *CATALOGUE} <= set(re.findall(r"[\w-]+", PAGES["reference.md"]))


def test_the_teaching_guides_answers():
    def selfish(level, toll=0, **changes):
        return solve(dataclasses.replace(DEFAULT, **changes), level, toll=toll).equilibrium

    toll, swamped = optimal_toll(DEFAULT, "unobservable"), Model(0.74, 0.22, 0.13, 0.82, 14, 1)
    seen, light, nothing = (solve(swamped, level) for level in LEVELS)
    usual = solve(DEFAULT, "observable")
    first_zero = next(
        p / 100 for p in range(1, 100) if selfish("unobservable", p=p / 100).welfare == 0
    )
    for said in [
        "thresholds, {} and {}.".format(*usual.equilibrium.strategy),
        "thresholds of {} and {}, and selfishness loses {:.0%}".format(
            *usual.optimum.strategy, usual.share_lost
        ),
        f"the threshold is {selfish('observable', R=15).strategy[1]}.",
        f"doubles, to {selfish('observable', R=20, C=2).welfare:.2f}",
        f"= {selfish('unobservable', mu_v=0.8).welfare:.2f}.",
        f"At p = {first_zero}.",
        f"{selfish('unobservable', p=0.9).throughput:.3f} join per slot",
        f"5. {toll:.2f}.",
        f"all the welfare, {selfish('unobservable', toll).revenue:.2f}",
        f"{light.equilibrium.welfare:.2f} against {seen.equilibrium.welfare:.2f} and "
        f"{nothing.equilibrium.welfare:.0f}.",
        f"observable one, at {seen.optimum.welfare:.2f}",
    ]:
        assert said in PAGES["teaching.md"]
    assert (
        f"{selfish('unobservable', round(toll, 2)).revenue:.2f}"
        == f"{selfish('unobservable', toll).revenue:.2f}"
    )
    assert selfish("unobservable", toll).welfare == approx(selfish("unobservable", toll).revenue)


def test_the_games_plan():
    played = solve(MODEL, "unobservable")
    selfish, best = played.equilibrium, played.optimum
    assert (
        f"q = {selfish.strategy[0]:.3f} with welfare {selfish.welfare:g}, "
        f"and the optimum q = {best.strategy[0]:.3f} with welfare {best.welfare:.3f}"
    ) in PAGES["teaching.md"]
    few, many = (class_equilibrium(MODEL, size) for size in (5, 20))
    assert f"{few:.1%} for 5 students, and {many:.1%} for 20" in TEXT
    assert f"a toll of {optimal_toll(MODEL, 'unobservable'):.3f}" in PAGES["teaching.md"]


def test_the_demo_runs_as_written():
    run = next(
        simulate_path(
            DEFAULT, "observable", (5, 7), 10_000, int(re.search(r"animation&seed=(\d+)", TEXT)[1])
        )
    )
    assert (run.arrived & ~run.joined).argmax() == 9
    assert (run.queue[9:11].tolist(), run.busy[9:11].any()) == ([6, 6], False)
    gains = [
        each
        for phase in ("vacation", "busy")
        for each in CATALOGUE["decision"].chart(Scenario(phase=phase)).series
        if each.style == "equilibrium"
    ]
    crossings = [np.interp(0, -each.y[1:], each.x[1:]) for each in gains]
    assert "cross zero at {:.1f} and {:.1f}".format(*crossings) in PAGES["teaching.md"]


def test_the_lesson_to_copy_is_read_and_true(tmp_path):
    name, text = re.search(
        r"Save this as `my-lessons/(.*?)`:\s*```toml\n(.*?)```", PAGES["lessons.md"], re.S
    ).groups()
    (tmp_path / name).write_text(text, encoding="utf-8")
    lesson = read_lesson(tmp_path / name)
    before, after = (
        solve(lesson.scenario.changed(R=R).model, "observable").equilibrium for R in (10, 20)
    )
    assert f"at most {before.strategy[1]} others" in lesson.predict
    assert f"n = {after.strategy[1]}." in lesson.explain


def test_every_file_that_the_docs_or_a_comment_name_is_there():
    source = [
        file
        for top in ("geowv", "callbacks", "layouts", "assets")
        for file in (ROOT / top).rglob("*.*")
    ]
    texts = [
        TEXT,
        *(
            file.read_text(encoding="utf-8")
            for file in source
            if file.suffix in (".py", ".js", ".mjs", ".ts", ".css")
        ),
    ]
    named = re.findall(
        r"\b(?:geowv|callbacks|layouts|assets|tests|docs)/[\w/-]+\.\w+", " ".join(texts)
    )
    assert {name for name in named if "mine" not in name and not (ROOT / name).exists()} == set()


def test_what_earlier_docs_named_can_still_be_imported():
    for name in [
        "callbacks.scenario.read",
        "callbacks.scenario.on_click",
        "callbacks.address.add_page",
        "callbacks.redraw.on_redraw",
        "callbacks.redraw.figures",
        "layouts.page.page",
        "layouts.cards.cards",
    ]:
        assert pkgutil.resolve_name(name) is pkgutil.resolve_name(name.replace(".", ".parts.", 1))
    assert pkgutil.resolve_name("callbacks.scenario.read")("R=12")[0].model.R == 12


def follow_the_recipes(checkout):
    """Copies the source, and changes it as the recipes in docs/code.md say."""
    for name in ("geowv", "callbacks", "layouts", "assets"):
        shutil.copytree(ROOT / name, checkout / name)
    shutil.copy(ROOT / "app.py", checkout)

    def insert(name, text, after):
        source = (checkout / name).read_text(encoding="utf-8")
        assert after in source
        (checkout / name).write_text(source.replace(after, after + text, 1), encoding="utf-8")

    # A block's first line names its file. One that says "In" adds to a file that is there.
    blocks = re.findall(r"```(\w+)\n(?:#|//) (In )?(\S+)\n(.*?)```", PAGES["code.md"], re.S)
    for language, adds, name, code in blocks:
        if language == "text":
            insert(name, code, after='direction="up", size="sm"),\n')
            continue
        with (checkout / name).open("a" if adds else "x", encoding="utf-8") as file:
            file.write(code)
    catalogue = "geowv/figures/catalogue.py"
    insert(catalogue, "from geowv.figures.mine import MINE\n", after='"""\n')
    insert(catalogue, "MINE, ", after="_ENTRIES = (")
    insert("app.py", "from callbacks.pages import mine\n", after="import sys\n")
    insert("app.py", "mine, ", after="PAGES = (")


def test_the_recipes_for_a_chart_a_page_a_script_and_an_action_work(tmp_path):
    follow_the_recipes(tmp_path)
    with started(sys.executable, "app.py", "--port", "0", "--workers", "1", cwd=tmp_path) as server:
        document = fetch(f"{server.url}mine")
        frame = json.loads(post(server.url, "/frames/served", frame_body("", ["throughput"])))
        callbacks = json.loads(fetch(f"{server.url}_dash-dependencies"))
        opened = answer(post(server.url, CALLBACK, open_room_body(callbacks, "host")))
        code = opened["lobby-opened"]["code"]
        headings = []
        for button in ("set-room-toll", "remove-toll"):
            body = room_body(callbacks, "host", code, "host", button, seen={}, text="2")
            headings.append(answer(post(server.url, CALLBACK, body))["host-heading"])

    served = frame["served-graph-0.figure"]["data"][0]
    assert served["y"][74] == approx(solve(DEFAULT, "observable").equilibrium.throughput, rel=1e-5)
    assert "scripts/page/mine.mjs" in document
    assert "remove-toll" in [each["id"] for callback in callbacks for each in callback["inputs"]]
    assert headings == ["Round 1, toll 2", "Round 1, no toll"]
