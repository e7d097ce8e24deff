"""When the lessons' files are read."""

import threading
from concurrent.futures import ThreadPoolExecutor

from harness import ROOT
from processes import PATIENCE, until

from geowv.lessons import catalogue
from geowv.lessons.reader import read_lesson

TEXT = (ROOT / "geowv/lessons/20-tolls.toml").read_text(encoding="utf-8")


def test_each_version_of_a_file_is_read_once_however_many_ask(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("GEOWV_LESSONS", str(tmp_path))
    for name, text in (("one", TEXT), ("two", TEXT), ("broken", "title = ")):
        (tmp_path / f"{name}.toml").write_text(text, encoding="utf-8")
    before = catalogue.lesson_catalogue().lessons
    read, listed, go_on = [], [], threading.Event()
    list_files = catalogue._lesson_files

    def read_slowly(file):
        read.append(file.name)
        go_on.wait(PATIENCE)
        return read_lesson(file)

    monkeypatch.setattr(catalogue, "read_lesson", read_slowly)
    monkeypatch.setattr(catalogue, "_lesson_files", lambda at: listed.append(at) or list_files(at))
    (tmp_path / "one.toml").write_text(TEXT.replace('title = "', 'title = "New'), encoding="utf-8")
    with ThreadPoolExecutor(8) as threads:
        asked = [threads.submit(catalogue.lesson_catalogue) for _ in range(8)]
        until(lambda: len(listed) > 8)
        go_on.set()
    for answer in asked:
        assert answer.result().lessons["one"].title.startswith("New")
        assert answer.result().lessons["two"] is before["two"]
    assert read == ["one.toml"]
    assert capsys.readouterr().err.count("broken.toml is left out") == 1
