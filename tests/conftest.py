import os
import shutil
import zipfile

import pytest
from hypothesis import settings

from tests.helpers import ROOT, run, write

os.environ["LANGUAGE"] = "en"  # of the messages, whatever the system's
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def _frozen(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("frozen") / "quai")
    done = run("freeze", folder, cwd=folder.parent)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture
def frozen(_frozen, tmp_path):
    """A copy of the small project, with its revision A frozen."""
    return shutil.copytree(_frozen, tmp_path / "quai")


@pytest.fixture
def released(tmp_path):
    """Revisions A and B, frozen by version 0.1.0, with its own cover, preamble, chapter and words."""
    with zipfile.ZipFile(ROOT / "tests" / "revisions" / "frozen-by-0.1.0.zip") as archive:
        archive.extractall(tmp_path)
    return tmp_path / "ecluse"


@pytest.fixture
def second_released(tmp_path):
    """Revisions A and B, frozen by version 0.2.0, with its own cover, chapter, macros and words."""
    with zipfile.ZipFile(ROOT / "tests" / "revisions" / "frozen-by-0.2.0.zip") as archive:
        archive.extractall(tmp_path)
    return tmp_path / "berge"
