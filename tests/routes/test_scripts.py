"""How the scripts reach the browser, and that they agree with Python about ids."""

import re

import pytest
from harness import ROOT

from callbacks.http import files
from layouts.parts.index import names_for_scripts


def module_urls(client):
    return re.findall(r'<script type="module" src="([^"]*)"', client.get("/").text)


@pytest.fixture
def assets(tmp_path, monkeypatch):
    """A folder in place of assets/, with one script."""
    (tmp_path / "mine.mjs").write_text("// first")
    monkeypatch.setattr(files, "ASSETS", tmp_path)
    return tmp_path


def test_the_page_names_each_script_once_and_so_does_the_loader(client):
    urls = module_urls(client)
    assert len(urls) == len(set(urls)) == len(list(files.ASSETS.rglob("*.mjs")))
    imported = re.findall(r'import\("\./(.*)"\)', client.get("/vendor/geowv.js").text)
    assert [f"/vendor/{path}" for path in imported] == urls


def test_an_edited_script_gets_a_new_url_and_only_that_may_be_cached(client, assets):
    (old_url,) = module_urls(client)
    assert client.get(old_url).cache_control.immutable

    (assets / "mine.mjs").write_text("// other")
    (new_url,) = module_urls(client)
    assert new_url != old_url
    assert client.get(new_url).text == "// other"
    assert client.get(new_url).cache_control.immutable
    assert client.get(old_url).cache_control.no_store


def test_only_modules_are_served_as_modules(client, assets):
    (assets / "notes.txt").write_text("private")
    (url,) = module_urls(client)
    assert client.get(url.replace("mine.mjs", "notes.txt")).status_code == 404


def test_python_has_every_name_that_the_scripts_declare():
    source = (ROOT / "assets/scripts/common/ids.mjs").read_text(encoding="utf-8")

    def declared(pattern):
        """The quoted words in the part of the types that a pattern matches."""
        return set(re.findall(r'"(\w+)"', re.search(pattern, source)[0]))

    names = names_for_scripts()
    assert declared(r"@typedef \{\([^)]*\)\} IdName") - set(names["ids"]) == set()
    assert declared(r"@property .* prefixes") == set(names["prefixes"])
    assert declared(r"@property .* roomIds") == set(names["roomIds"])
    assert declared(r"@typedef .* RoomIds ") == set(names["roomIds"]["host"])
