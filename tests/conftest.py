import shutil

import pytest
from hypothesis import settings

from tests.helpers import run, write

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=150, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def _frozen(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("frozen") / "quai")
    done = run("freeze", folder)
    assert done.returncode == 0, done.stderr
    return folder


@pytest.fixture
def frozen(_frozen, tmp_path):
    """A copy of the small project, with its revision A frozen."""
    return shutil.copytree(_frozen, tmp_path / "quai")
