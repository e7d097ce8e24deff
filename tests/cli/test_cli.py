"""The commands' output, their errors, and what they do when they cannot write."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pandas as pd
import pytest

from geowv import __version__
from geowv.__main__ import main


def test_solve_in_words(capsys):
    assert main(["solve"]) == 0
    out = capsys.readouterr().out
    assert "Server on vacation: join if at most 5 are ahead." in out
    assert "21.1%" in out


def test_solve_as_json_reads_flags_like_boxes_out_to_the_librarys_limits(capsys):
    main(
        [
            "solve",
            "--json",
            "--level",
            "PARTIAL",
            "--p",
            "40%",
            "--mu-b",
            "0,9",
            "--theta",
            "1e-6",
            "--R",
            "1/2",
        ]
    )
    result = json.loads(capsys.readouterr().out)
    assert result["model"] == {"p": 0.4, "mu_b": 0.9, "mu_v": 0.4, "theta": 1e-6, "R": 0.5, "C": 1}
    assert (result["equilibrium"]["strategy"], result["equilibrium"]["mean_sojourn"]) == (
        [0, 0],
        None,
    )


def test_figure_starts_from_its_caption(capsys):
    main(["figure", "7", "--C", "2"])
    frame = pd.read_csv(io.StringIO(capsys.readouterr().out))
    assert (len(frame), set(frame["theta"]), set(frame["C"])) == (99, {0.05}, {2})


def test_html_needs_no_other_host(tmp_path):
    main(["figure", "4", "-o", str(tmp_path / "four.html")])
    page = (tmp_path / "four.html").read_text(encoding="utf-8")
    assert "<script src" not in page
    assert '"showSendToCloud": false' in page


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "required"),
        ("solve --p abc", "p (--p) must be a number from"),
        ("solve --p 1", "p must be a probability"),
        ("solve --R -1", "R must be above 0"),
        ("solve --R 1,000", "could mean"),
        ("solve --C 1e-9", "at most 10000"),
        ("solve --level seen", "--level must be one of"),
        ("figure 2", "1, 3, 4"),
        ("figure 1 -o out.png", ".csv or an .html"),
        ("figure 1 -o nowhere/out.csv", "cannot write"),
        ("serve --port 70000", "from 0 to 65535"),
        ("serve --workers 0", "from 1 to 64"),
        ("serve --base-path /a<b", "plain path"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(arguments, cause, capsys):
    with pytest.raises(SystemExit, match="2"):
        main(arguments.split())
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err


def test_a_bad_base_path_in_the_environment_is_named(monkeypatch, capsys):
    monkeypatch.setenv("GEOWV_BASE_PATH", "/a b")
    with pytest.raises(SystemExit, match="2"):
        main(["serve"])
    (line,) = capsys.readouterr().err.splitlines()
    assert "GEOWV_BASE_PATH must be a plain path" in line


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    target = tmp_path / "kept.csv"
    target.write_text("old")

    def fill_the_disk(path, text, encoding):
        path.write_bytes(text[:10].encode())
        raise OSError(28, os.strerror(28))

    monkeypatch.setattr(Path, "write_text", fill_the_disk)
    with pytest.raises(SystemExit, match="2"):
        main(["figure", "1", "-o", str(target)])
    assert (list(tmp_path.iterdir()), target.read_text()) == ([target], "old")


needs_a_full_disk = pytest.mark.skipif(
    not Path("/dev/full").exists(), reason="there is no /dev/full"
)


@needs_a_full_disk
@pytest.mark.parametrize(
    "arguments", ["figure 7", "solve", "solve --json", "--help", "--version", "serve --port 0"]
)
def test_a_full_standard_output_gets_one_line(arguments, capsys, monkeypatch):
    monkeypatch.setenv("GEOWV_BASE_PATH", "/")  # `serve` sets it
    with (
        Path("/dev/full").open("w") as full,
        redirect_stdout(full),
        pytest.raises(SystemExit, match="2"),
    ):
        main(arguments.split())
    assert (
        capsys.readouterr().err
        == "geowv: error: cannot write to standard output: No space left on device\n"
    )


@needs_a_full_disk
def test_python_adds_no_complaint_at_exit():
    with Path("/dev/full").open("w") as full:
        result = subprocess.run(
            [sys.executable, "-m", "geowv", "solve"],
            cwd=Path(__file__).parents[2],
            env=os.environ | {"PYTHONUNBUFFERED": ""},
            stdout=full,
            stderr=subprocess.PIPE,
        )
    assert (result.returncode, result.stderr.count(b"\n")) == (2, 1)


@pytest.mark.parametrize("arguments", ["figure 7", "solve", "--help"])
def test_a_closed_standard_output_gets_one_line(arguments, capsys):
    with redirect_stdout(None), pytest.raises(SystemExit, match="2"):
        main(arguments.split())
    assert (
        capsys.readouterr().err == "geowv: error: cannot write to standard output: it is closed\n"
    )


def test_writing_a_file_needs_no_standard_output(tmp_path):
    with redirect_stdout(None):
        assert main(["figure", "1", "-o", str(tmp_path / "one.csv")]) == 0


@pytest.mark.parametrize("arguments", ["figure 7", "solve"])
def test_a_reader_that_leaves_is_no_error(arguments, capsys):
    reader, writer = os.pipe()
    os.close(reader)
    with os.fdopen(writer, "w") as pipe, redirect_stdout(pipe):
        assert main(arguments.split()) == 0
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize(
    ("arguments", "shown"),
    [
        ("--version", __version__),
        ("--help", "figure"),
        ("solve -h", "--mu-v"),
        ("serve -h", "--workers"),
    ],
)
def test_help_and_version(arguments, shown, capsys):
    with pytest.raises(SystemExit, match="0"):
        main(arguments.split())
    assert shown in capsys.readouterr().out
