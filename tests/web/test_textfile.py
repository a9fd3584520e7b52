import codecs
import os
import time
from pathlib import Path

import pytest

from notecompiler.errors import ProjectError, ToolError
from notecompiler.web.history import EARLIER_HOURS, LATEST, History
from notecompiler.web.private import PrivateFolder
from notecompiler.web.textfile import Conflict, TextFile


@pytest.fixture(autouse=True)
def _private_folder(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.mktemp("state")))
    monkeypatch.setattr(time, "sleep", lambda seconds: None)


def history_of(folder):
    return History(PrivateFolder(folder / "project.yaml"))


def kept(folder):
    history = history_of(folder)
    return [history.text(moment) for moment in history.moments()]


def opened(folder, content):
    (folder / "project.yaml").write_bytes(content)
    file = TextFile(folder / "project.yaml", history_of(folder))
    return file, file.read()


@pytest.mark.parametrize(
    "encoded",
    [
        str.encode,
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    ],
    ids=["plain", "notepad", "windows-1252"],
)
def test_a_save_changes_only_what_was_edited(tmp_path, encoded):
    file, reading = opened(tmp_path, encoded("title: Écluse à sas\ntoe: 500\n"))
    file.path.chmod(0o664)
    file.save(reading.text.replace("500", "499"), reading.version)
    assert file.path.read_bytes() == encoded("title: Écluse à sas\ntoe: 499\n")
    assert (file.path.stat().st_mode & 0o777, list(tmp_path.iterdir())) == (0o664, [file.path])


def test_a_character_that_the_old_encoding_lacks_is_not_lost(tmp_path):
    file, reading = opened(tmp_path, "title: Écluse à sas\n".encode("cp1252"))
    file.save(reading.text + "# φ\n", reading.version)
    assert file.read().text == "title: Écluse à sas\n# φ\n"


def test_an_edit_made_elsewhere_is_never_overwritten(tmp_path, monkeypatch):
    file, reading = opened(tmp_path, b"toe: 500\n")
    monkeypatch.setattr(os, "fsync", lambda handle: file.path.write_bytes(b"toe: 498\n"))  # in the middle of the save
    for _ in range(2):
        with pytest.raises(Conflict):
            file.save("toe: 499\n", reading.version)
    assert (file.path.read_bytes(), list(tmp_path.iterdir())) == (b"toe: 498\n", [file.path])


def test_a_file_that_is_not_text_is_never_overwritten(tmp_path):
    file, reading = opened(tmp_path, "é".encode() + b"\xff")
    with pytest.raises(Conflict):
        file.save("toe: 499\n", reading.version)


def test_a_save_that_fails_leaves_the_file_whole(tmp_path, monkeypatch):
    def locked(source, target):
        raise PermissionError(13, "locked", str(target))

    file, reading = opened(tmp_path, b"toe: 500\n")
    monkeypatch.setattr(Path, "replace", locked)
    with pytest.raises(ToolError):
        file.save("toe: 499\n", reading.version)
    assert (file.path.read_bytes(), list(tmp_path.iterdir())) == (b"toe: 500\n", [file.path])


def refuse_twice(monkeypatch, meanwhile=lambda: None):
    refusals = [PermissionError(13, "in use")] * 2
    replace = Path.replace

    def refused(source, target):
        if refusals:
            meanwhile()
            raise refusals.pop()
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", refused)


def test_a_save_that_is_refused_for_a_moment_is_made(tmp_path, monkeypatch):
    file, reading = opened(tmp_path, b"toe: 500\n")
    refuse_twice(monkeypatch)
    file.save("toe: 499\n", reading.version)
    assert (file.path.read_bytes(), list(tmp_path.iterdir())) == (b"toe: 499\n", [file.path])


def test_a_second_try_never_overwrites_what_held_the_file(tmp_path, monkeypatch):
    file, reading = opened(tmp_path, b"toe: 500\n")
    refuse_twice(monkeypatch, lambda: file.path.write_bytes(b"toe: 498\n"))
    with pytest.raises(Conflict):
        file.save("toe: 499\n", reading.version)
    assert file.path.read_bytes() == b"toe: 498\n"


def test_a_text_that_could_not_be_read_back_is_refused(tmp_path):
    file, reading = opened(tmp_path, b"toe: 500\n")
    with pytest.raises(ProjectError, match="control character"):
        file.save("toe: 499\n" * 100 + "\0", reading.version)
    assert file.path.read_bytes() == b"toe: 500\n"


def test_the_history_keeps_all_but_the_steps_in_typing_a_line(tmp_path, monkeypatch):
    monkeypatch.setattr(time, "monotonic", lambda: 0.0)
    file, _ = opened(tmp_path, b"a: 1\nb: 2\n")
    for text in ("a: 3\nb: 2\n", "a: 34\nb: 2\n", "a: 345\nb: 2\n", "a: 345\n"):
        file.save(text, file.version())
    file.path.write_bytes(b"a: 6\n")
    file.save("a: 7\n", file.version())
    monkeypatch.setattr(time, "monotonic", lambda: 60.0)
    file.save("a: 8\n", file.version())
    assert kept(tmp_path) == ["a: 7\n", "a: 6\n", "a: 345\n", "a: 345\nb: 2\n", "a: 1\nb: 2\n"]
    assert list(tmp_path.iterdir()) == [file.path]


def test_the_history_stays_short_and_still_reaches_back(tmp_path, monkeypatch):
    history = history_of(tmp_path)
    for half_hour in range(2, 102):
        monkeypatch.setattr(time, "time", lambda now=1800.0 * half_hour: now)
        history.keep(str(half_hour))
    latest = range(101, 101 - LATEST, -1)
    hourly = range(70, 70 - 2 * EARLIER_HOURS, -2)
    assert kept(tmp_path) == [str(half_hour) for half_hour in (*latest, *hourly)]


def test_a_history_that_cannot_be_written_says_so_and_stops_no_save(tmp_path, monkeypatch):
    path = tmp_path / "project.yaml"
    path.write_bytes(b"toe: 500\n")
    monkeypatch.setenv("XDG_STATE_HOME", str(path))  # no folder can be made in a file
    history = history_of(tmp_path)
    file = TextFile(path, history)
    file.save("toe: 499\n", file.version())
    assert (path.read_bytes(), history.moments()) == (b"toe: 499\n", [])
    assert "cannot write" in history.failure
