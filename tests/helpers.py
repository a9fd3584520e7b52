"""Small projects, and ways to run the program on them."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from notecompiler import ProjectError, analyse, load

ROOT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "notecompiler"]

SMALL = """\
format: 1
note:
  title: Quai de l’Écluse
  revisions:
    - index: A
      date: 2024-07-18
design:
  life: 50
  corrosion: {back: undisturbed_soil, front: fresh_water}
soils:
  site:
    - name: Sable
      top: 509.9
      gamma: 20
      phi: 30
      em: 10
      alpha: 0.33
    - {name: Grave, top: 505.6, gamma: 20, phi: 33, em: 20, alpha: 0.5}
walls:
  w:
    title: Tirant
    soil: site
    ground: 509.5
    water: 503
    pile:
      profile: AZ 38-700N
      steel: S240GP
      head: 510
      toe: 500
    supports:
      t1:
        type: anchor
        level: 508
        inclination: 15
        spacing: 1.4
        bar: DYWIDAG 26.5
        free_length: 7
        bond_length: 7
        drill: 100
        qs: 150
        alpha_s: 1.1
    loads:
      road:
        type: uniform
        q: 20
        nature: variable
    stages:
      - {id: dig, situation: transient, front: {ground: 507.5}}
      - id: final
        situation: durable
        add: [t1, road]
        front: {ground: 504.5}
"""


def edited(*pairs, text=SMALL):
    """The text with each old string replaced by the next."""
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new, 1)
    return text


def write(folder, text=SMALL, encoding="utf-8"):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "project.yaml").write_bytes(text.encode(encoding))
    return folder


def results_of(folder, *pairs):
    return analyse(load(write(folder, edited(*pairs))))


def refusal(folder, text):
    with pytest.raises(ProjectError) as caught:
        analyse(load(write(folder, text)))
    return caught.value


def line_of(text, fragment):
    return text[: text.index(fragment)].count("\n") + 1


def run(*arguments, cwd=None, **environment):
    variables = os.environ | {"PYTHONPATH": str(ROOT)} | environment
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], cwd=cwd, env=variables, capture_output=True, encoding="utf-8", check=False
    )


def git(folder, *arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    return subprocess.run(["git", *identity, *arguments], cwd=folder, check=True, capture_output=True, text=True).stdout


def contents(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def squeezed(text):
    return "".join(text.split())


def pdf_text(path):
    """Without spaces, since a PDF does not keep them."""
    return squeezed("".join(page.extract_text() for page in PdfReader(path).pages))
