import json
import random
import re

import jsonschema
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from notecompiler import ProjectError, analyse, load
from notecompiler.note.numbers import decimal
from notecompiler.pipeline import writing
from notecompiler.project import values
from notecompiler.project.dump import fingerprint, plain_data
from notecompiler.project.reader import from_data
from notecompiler.project.root import Project
from notecompiler.project.schema import json_schema
from tests.helpers import ROOT, SMALL, write

EXAMPLES = sorted((ROOT / "projects").iterdir())
NONSENSE = (
    "",
    "0",
    "-1",
    "1e9",
    "1e-9",
    "0.001",
    "[]",
    "{}",
    "[1, 2]",
    "{a: 1}",
    "null",
    "x",
    "*a",
    "'",
    "50",
    "-500",
    "dry",
    "[[0, 1]]",
)


@given(st.integers(-(10**11), 10**11))
def test_a_number_reads_back_as_the_note_prints_it(thousandths):
    assert values.number(decimal(thousandths / 1000, 3)) == thousandths / 1000


@given(st.dates())
def test_a_date_reads_back_day_first(day):
    assert values.date(f"{day.day}/{day.month}/{day.year:04}") == day


@given(st.text("0123456789 .,eE+-−/mkPa°\u00a0é\n", max_size=12))
def test_the_readers_answer_or_explain(text):
    for read in (values.number, values.date, lambda typed: values.number(typed, "kPa")):
        try:
            read(text)
        except values.BadValue as error:
            assert error.cause and error.remedy


@pytest.mark.parametrize("name", ["small", "quay", "az36-anchorage"])
def test_a_mutated_project_is_refused_or_gets_its_note(tmp_path, name):
    draw, outcomes = random.Random(name), set()
    clean = SMALL if name == "small" else (ROOT / "projects" / name / "project.yaml").read_text(encoding="utf-8")
    spots = list(re.finditer(r"(?<=: )[^\s,{}\[\]]+|(?m:^ +\w.*\n)", clean)) + list(
        re.finditer(r"(?<=: )-?[\d.]+", clean)
    )
    for _ in range(25 if name == "quay" else 100):
        spot = draw.choice(spots)
        try:
            results = analyse(
                load(write(tmp_path, clean[: spot.start()] + draw.choice(NONSENSE) + clean[spot.end() :]))
            )
        except ProjectError as error:
            assert all(problem.line for problem in error.problems)
            outcomes.add("refused")
        else:
            json.dumps(results.to_dict(), allow_nan=False)
            assert writing.note(results).tex
            outcomes.add("built")
    assert outcomes == {"refused", "built"}


@pytest.mark.parametrize("folder", EXAMPLES, ids=lambda folder: folder.name)
def test_a_project_survives_being_dumped_and_read_again(folder):
    project = load(folder)
    assert fingerprint(from_data(plain_data(project, defaults=True), project.source.path)) == fingerprint(project)


def test_the_models_convert_units_for_python_callers_too(tmp_path):
    project = load(write(tmp_path))
    again = Project.model_validate(project.model_dump())
    assert again.soils["site"][0].em == 10_000
    assert plain_data(again) == plain_data(project)


@pytest.mark.parametrize("folder", EXAMPLES, ids=lambda folder: folder.name)
def test_the_schema_accepts_the_examples_and_refuses_a_misspelt_key(folder):
    data = json.loads(json.dumps(yaml.safe_load((folder / "project.yaml").read_bytes()), default=str))
    jsonschema.validate(data, json_schema())
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data | {"wals": {}}, json_schema())


def test_the_schema_explains_every_key_with_its_unit():
    definitions = json_schema()["definitions"]
    assert all(key["description"] for model in definitions.values() for key in model["properties"].values())
    assert definitions["Layer"]["properties"]["em"]["description"].endswith("In MPa.")
