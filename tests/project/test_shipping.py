"""Installing from a wheel, from git, and by the Dockerfile's steps."""

import importlib.util
import json
import os
import shutil
import socket
import subprocess
import sys
import tomllib

import pytest
from examples import sampled
from harness import ROOT, fetch, started
from packaging.requirements import Requirement
from processes import until


def run(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


@pytest.fixture
def source(tmp_path):
    return shutil.copytree(
        ROOT,
        tmp_path / "source",
        ignore=shutil.ignore_patterns(".git", ".venv*", ".*_cache", ".hypothesis", "__pycache__"),
    )


@pytest.mark.parametrize("origin", sampled(["wheel", "sdist", "git"], [0]))
def test_an_install_adds_only_geowv_and_serves_from_any_folder(origin, source, tmp_path):
    if origin != "git":
        run(sys.executable, "-m", "build", f"--{origin}", "--outdir", tmp_path, source)
        (package,) = tmp_path.glob("geowv-*")
    else:
        for step in (
            "init",
            "add .",
            "-c user.name=test -c user.email=test@example.invalid commit -m test",
        ):
            run("git", *step.split(), cwd=source)
        package = f"git+{source.as_uri()}"
    site = tmp_path / "site"
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--disable-pip-version-check",
        "--target",
        site,
        package,
    )
    shutil.rmtree(source)
    assert {path.name.partition("-")[0] for path in site.iterdir()} == {"geowv", "bin"}
    with started(
        str(site / "bin" / "geowv"), "serve", "--port", "0", cwd=tmp_path, PYTHONPATH=str(site)
    ) as server:
        assert (
            fetch(f"{server.url}assets/styles/base.css")
            == (ROOT / "assets/styles/base.css").read_bytes().decode()
        )
        assert "geowv" in fetch(server.url)


def test_the_pins_satisfy_pyproject():
    pins = [
        Requirement(line)
        for line in (ROOT / "requirements.txt").read_text().splitlines()
        if line[0] != "#"
    ]
    for wanted in map(
        Requirement, tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    ):
        versions = [
            str(pin.specifier).removeprefix("==") for pin in pins if pin.name == wanted.name
        ]
        assert versions
        assert all(version in wanted.specifier for version in versions)


def test_nothing_needs_a_compiler_on_python_3_15():
    """orjson has no wheel for it, so it is left out there."""
    (pin,) = (
        Requirement(line)
        for line in (ROOT / "requirements.txt").read_text().splitlines()
        if "orjson" in line
    )
    assert not pin.marker.evaluate({"python_full_version": "3.15.0"})


@pytest.mark.exhaustive
def test_the_dockerfiles_own_steps_give_a_healthy_server(tmp_path):
    """Replays the steps in a new virtual environment, since there may be no Docker engine."""
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path / "image")
    # Borrowing our pip, and leaving the dependencies uncompiled, saves much time.
    (site,) = tmp_path.glob("image/lib/*/site-packages")
    (site / "pip").symlink_to(importlib.util.find_spec("pip").submodule_search_locations[0])
    environment = {
        "PATH": f"{tmp_path / 'image' / 'bin'}{os.pathsep}{os.environ['PATH']}",
        "PIP_COMPILE": "0",
    }
    work = tmp_path / "app"
    work.mkdir()
    work.chmod(0o755)
    everything, *rules = (ROOT / ".dockerignore").read_text().split()
    assert everything == "*"
    context = [rule[1:] for rule in rules if rule.startswith("!")]
    steps = {}
    for line in filter(None, (ROOT / "Dockerfile").read_text().splitlines()):
        word, _, rest = line.partition(" ")
        steps[word] = rest
        if word == "ENV":
            environment |= dict(pair.split("=") for pair in rest.split())
        elif word == "RUN":
            run(rest, shell=True, cwd=work, env=os.environ | environment, umask=0o022)
        elif word == "COPY":
            for name in context if rest == ". ." else rest.split()[:-1]:
                assert name in context
                (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(
                    ROOT / name, work / name
                )
                run("chmod", "-R", "g-w,o=", work / name)  # as in a checkout made with umask 027
    for path in work.rglob("*"):
        needed = 0o005 if path.is_dir() else 0o004
        assert path.stat().st_mode & needed == needed, f"the image's user cannot read {path}"
    assert steps["FROM"] == "python:3.14-slim"
    assert steps["USER"].partition(":")[0] not in ("0", "root")

    health = json.loads(steps["HEALTHCHECK"].partition(" CMD ")[2])
    environment["GEOWV_ADDRESS_FILE"] = str(tmp_path / "address")

    def is_healthy(port):
        check = subprocess.run(
            health,
            cwd=work,
            env=os.environ | environment | {"PORT": str(port)},
            capture_output=True,
        )
        return check.returncode == 0

    with socket.socket() as deaf:  # holds its port, which a parallel test could otherwise take
        deaf.bind(("127.0.0.1", 0))
        assert not is_healthy(deaf.getsockname()[1])
    for options, port in ([], "0"), (["--port", "0"], "1"):
        with started(
            *json.loads(steps["CMD"]), *options, cwd=work, **environment | {"PORT": port}
        ) as server:
            assert server.port != int(environment["PORT"]), "it ignores PORT"
            until((tmp_path / "address").exists)
            assert is_healthy(port)
            (tmp_path / "address").unlink()
            assert is_healthy(server.port)
