"""Git as teams use it."""

import hashlib
import json
import shutil

import pytest
from PIL import Image

from tests.helpers import edited, git, refusal, run, write

WITH_PLAN = edited("  revisions:", "  logo: plan.pdf\n  revisions:")
SHORTER = edited("toe: 500", "toe: 500.5", text=WITH_PLAN)
TOE = {"path": "walls.w.pile.toe", "from": 500, "to": 500.5}


@pytest.fixture
def repository(tmp_path):
    """With its project two folders down, and nothing committed yet."""
    project = write(tmp_path / "repository" / "études" / "quai", WITH_PLAN)
    Image.new("RGB", (9, 9), "red").save(project / "plan.pdf")
    git(tmp_path / "repository", "init", "-b", "main")
    return tmp_path / "repository"


def commit(repository):
    git(repository, "add", ".")
    git(repository, "commit", "-m", "work")


def inputs_since(repository, reference, **environment):
    done = run("diff", write(repository / "études" / "quai", SHORTER), "--from", reference, "--json", **environment)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)["inputs"]


def pointer(content):
    return f"version https://git-lfs.github.com/spec/v1\noid sha256:{hashlib.sha256(content).hexdigest()}\nsize 1\n"


def test_a_picture_in_lfs_is_fetched_through_the_filter_or_named(repository, tmp_path):
    plan = repository / "études" / "quai" / "plan.pdf"
    shutil.copy(plan, tmp_path / "real")
    plan.write_text(pointer(plan.read_bytes()))
    assert "git lfs pull" in str(refusal(plan.parent, WITH_PLAN))
    commit(repository)
    shutil.copy(tmp_path / "real", plan)
    assert inputs_since(repository, "HEAD") == [TOE]
    Image.new("RGB", (9, 9), "blue").save(plan)
    assert "Git LFS" in run("diff", plan.parent, "--from", "HEAD").stderr
    (repository / ".gitattributes").write_text("*.pdf filter=large\n")
    git(repository, "config", "filter.large.smudge", f"cat >/dev/null; cat '{tmp_path / 'real'}'")
    assert [one["path"] for one in inputs_since(repository, "HEAD")] == [TOE["path"], "files.plan.pdf"]


def test_a_pointer_in_a_frozen_revision_is_named(frozen):
    pdf = frozen / "revisions" / "A" / "note.pdf"
    pdf.write_text(pointer(pdf.read_bytes()))
    assert "note.pdf is a Git LFS pointer" in run("verify", frozen, "--intact").stdout


def test_a_branch_that_is_on_the_remote_alone(repository, tmp_path):
    commit(repository)
    git(repository, "checkout", "-b", "work")
    git(tmp_path, "clone", "repository", "clone")
    assert inputs_since(tmp_path / "clone", "main") == [TOE]


def test_a_shallow_clone_is_named(repository, tmp_path):
    commit(repository)
    git(repository, "commit", "--allow-empty", "-m", "more")
    git(tmp_path, "clone", "--depth=1", repository.as_uri(), "clone")
    done = run("diff", tmp_path / "clone" / "études" / "quai", "--from", "HEAD~1")
    assert (done.returncode, "shallow" in done.stderr) == (2, True)


def test_a_hook_in_a_linked_worktree(repository, tmp_path):
    commit(repository)
    git(repository, "worktree", "add", str(tmp_path / "linked"))
    private = repository / ".git" / "worktrees" / "linked"
    hook = {"GIT_DIR": str(private), "GIT_INDEX_FILE": str(private / "index")}
    assert inputs_since(tmp_path / "linked", "HEAD", **hook) == [TOE]


def test_a_plan_that_git_ignores_is_taken_from_the_working_files_with_a_warning(repository):
    (repository / ".gitignore").write_text("*.pdf\n")
    commit(repository)
    assert inputs_since(repository, "HEAD") == [TOE]
    assert "git ignores 'plan.pdf'" in run("diff", repository / "études" / "quai", "--from", "HEAD").stderr


@pytest.mark.parametrize("name", ["project.yaml", "text.md", "couches.csv"])
def test_conflict_markers_are_refused_by_name(tmp_path, name):
    text = edited(
        "  revisions:", "  text: {purpose: {file: text.md}}\n  revisions:", "soils:\n", "soils:\n  b: couches.csv\n"
    )
    files = {"project.yaml": text, "text.md": "Titre\n=======\n", "couches.csv": "top;gamma;phi\n1;20;30\n"}
    files[name] += "<<<<<<< HEAD\n0;20;30\n=======\n0;20;31\n>>>>>>> variante\n"
    for other, content in files.items():
        (tmp_path / other).write_text(content, encoding="utf-8")
    (problem,) = refusal(tmp_path, files["project.yaml"]).problems
    assert (problem.file.endswith(name), problem.excerpt, "conflict" in problem.cause) == (True, "<<<<<<< HEAD", True)
