"""Windows refuses a rename for a moment while an antivirus reads what was just written."""

from pathlib import Path

import pytest

from notecompiler import load
from notecompiler.pipeline.output import Output
from notecompiler.revisions.store import REGISTER, store
from tests.helpers import write


@pytest.fixture(autouse=True)
def _each_rename_is_refused_once(monkeypatch):
    refused = set()

    def reluctant(method):
        def call(source, target):
            if source not in refused:
                refused.add(source)
                raise PermissionError(13, "in use", str(target))
            return method(source, target)

        return call

    for name in ("rename", "replace"):
        monkeypatch.setattr(Path, name, reluctant(getattr(Path, name)))


def test_a_revision_is_frozen_and_registered(tmp_path):
    store(load(write(tmp_path)), "A", {"note.pdf": b"new"})
    assert (tmp_path / "revisions" / "A" / "note.pdf").read_bytes() == b"new"
    assert '"A"' in (tmp_path / "revisions" / REGISTER).read_text(encoding="utf-8")


def test_a_build_is_published(tmp_path):
    Output(tmp_path).publish({"note.pdf": b"new"})
    assert Output(tmp_path).kept("note.pdf") == b"new"
