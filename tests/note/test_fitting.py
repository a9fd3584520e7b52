"""Nothing falls off a page: large tables, long equations and long words are printed whole."""

import io
import math
import re
from collections import Counter
from dataclasses import replace

import docx
import pypdfium2
import pytest

from notecompiler import analyse, load
from notecompiler.document import markdown, maths
from notecompiler.document.blocks import Chapter, Equation, plain
from notecompiler.document.maths import Node
from notecompiler.note import tex
from notecompiler.note.typeset import Figures
from notecompiler.note.writers import equations, fitting
from notecompiler.pipeline import writing
from notecompiler.pipeline.options import Engine, Options
from tests.helpers import write

MM = 72 / 25.4
REFERENCE = "AFF-2026-0457_G2PRO_NDC_indB"
TOKEN = re.compile(r"7\d{4},5")


def sample():
    """A text in which every figure is different, so that each can be looked for."""
    figures = (f"{number},5" for number in range(70_000, 80_000))

    def several(count, separator, pattern="{}"):
        return separator.join(pattern.format(next(figures)) for _ in range(count))

    def total(count):
        return several(count, " + ", r"1,35 \times {}")

    def lines(count):
        return '"' + several(count, "\n", "pl = {} kPa") + '"'

    def prose(count):
        return several(count, " ", "La couche de marne altérée donne un module de {} kPa sous la nappe.")

    wide = ["Sondage\t" + "\t".join(f"P{at}" for at in range(30))]
    wide += [f"SP{at}\t" + several(30, "\t") for at in range(3)]
    return "\n\n".join(
        [
            f"Voir la note {REFERENCE}, **Q**max et le fichier {'Dossier_W0' * 25}.",
            f"$$E_d = {total(14)} = {next(figures)}$$",
            rf"$$F = 2 \frac{{{total(9)}}}{{\sqrt{{{total(7)}}}}} + \left({total(8)}\right)^2$$",
            rf"$$\frac{{{several(9, '+')}}}{{2}} \text{{ avec {prose(3)}}}$$",
            rf"$$\bar{{{total(6)}}}$$",
            rf"On trouve alors $R = \frac{{{total(12)}}}{{3}} + {total(6)}$, puis la suite.",
            *(rf"{'Un mot de plus. ' * at}Soit $\frac{{{total(3)}}}{{3}}$, qui convient ici." for at in range(2, 6)),
            "Tableau : Large\n" + "\n".join(wide),
            f"Cas\tCalcul\tAutre\nA\t${total(9)}$\t$\\frac{{{total(7)}}}{{2}}$\nB\t{REFERENCE}\t1",
            f"Sondage\tEssais\tAvis\nSP1\t{lines(90)}\t{prose(4)}\nSP2\t{lines(2)}\t{prose(70)}",
            "Sondage\tEssais\n" + "\n".join(f"SP{at}\t{lines(10)}" for at in range(8)),
            f"{lines(70)}\tTitre\nSP1\t1",
        ]
    )


def written_with(blocks, folder):
    written = writing.note(analyse(load(write(folder))))
    return written.with_document(replace(written.document, chapters=(Chapter("essai", tuple(blocks)),)), "essai")


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    reading = markdown.read(sample())
    assert reading.faults == []
    return written_with(reading.blocks, tmp_path_factory.mktemp("fitting"))


@pytest.mark.parametrize("engine", Engine)
def test_every_figure_is_printed_once_inside_the_margins_and_clear_of_the_others(written, engine):
    if engine == Engine.latex and not tex.find():
        pytest.skip("TeX is not installed")
    found = Counter()
    whole = ""
    for page in pypdfium2.PdfDocument(written.pdf(Figures({}), Options(engine=engine)).content):
        letters = page.get_textpage()
        text = "".join(letters.get_text_range(at, 1) or " " for at in range(letters.count_chars()))
        whole += text
        assert max(letters.get_charbox(at)[2] for at, char in enumerate(text) if char.isalnum()) < 191 * MM
        boxes = []
        for figure in TOKEN.finditer(text):
            left, bottom, _, top = letters.get_charbox(figure.start())
            right = letters.get_charbox(figure.end() - 1)[2]
            assert bottom > 22 * MM
            assert not any(left < box[2] and box[0] < right and bottom < box[3] and box[1] < top for box in boxes)
            boxes.append((left, bottom, right, top))
            found[figure[0]] += 1
    assert found.keys() == set(TOKEN.findall(sample()))
    in_header = TOKEN.findall(sample().split("\n\n")[-1])
    assert [figure for figure, times in found.items() if times > 1 and figure not in in_header] == []
    assert REFERENCE in whole
    assert "\u200b" not in whole
    assert "Dossier_W0" * 25 in "".join(whole.split())


def test_word_gets_the_same_tables_and_lines(written):
    note = docx.Document(io.BytesIO(written.word(Figures({}))))
    assert sorted(TOKEN.findall(note.element.xml)) == sorted(TOKEN.findall(sample()))
    assert max(len(table.columns) for table in note.tables) < 16
    assert max(cell.text.count("\n") for table in note.tables for row in table.rows for cell in row.cells) < 30


def fitted(text):
    return list(fitting.fitted_blocks(markdown.read(text).blocks))


def test_the_parts_of_a_wide_table_repeat_its_first_column_and_the_first_has_the_caption():
    rows = [[name, *(f"{name}-{at},25" for at in range(100, 130))] for name in ("Z", "A", "B")]
    parts = fitted("Tableau : Large\n" + "\n".join(map("\t".join, rows)))
    assert [plain(part.caption) for part in parts] == ["Large", *[""] * (len(parts) - 1)]
    assert {tuple(plain(row[0]) for row in part.rows) for part in parts} == {("A", "B")}
    assert [plain(cell) for part in parts for cell in part.rows[1][1:]] == rows[2][1:]
    assert len(parts) > 1


def test_lines_that_face_each_other_in_a_tall_row_still_do():
    cell = '"' + "\n".join(map(str, range(100))) + '"'
    (table,) = fitted(f"A\tB\n{cell}\t{cell}")
    assert len(table.rows) > 3
    assert all(left == right for left, right in table.rows)
    assert " ".join(plain(row[0]) for row in table.rows).split() == list(map(str, range(100)))


def test_what_fits_is_left_as_it_is():
    text = "Soit $a = \\frac{b}{c}$.\n\n$$x = \\sqrt{a + b}$$\n\nA\tB\n1\t2"
    assert fitted(text) == markdown.read(text).blocks


def test_a_long_worked_formula_keeps_its_order_and_its_mark():
    numbers = " + ".join(rf"\num{{{at},25}}" for at in range(100, 140))
    lines = list(fitting.fitted_blocks([Equation(("R", "a + b", numbers, r"\num{9,5}"), leads=True, mark="added")]))
    assert len(lines) > 3
    assert {line.mark for line in lines} == {"added"}
    assert lines[-1].leads
    printed = "".join(line.parts[0] for line in lines).replace(r"\quad \text{}", "")
    assert printed == f"R=a+b={numbers.replace(' ', '')}=\\num{{9,5}}"


def as_python(node):
    parts = [as_python(child) for child in node.children]
    match node.kind:
        case "row":
            return "".join(parts)
        case "fraction":
            return f"(({parts[0]})/({parts[1]}))"
        case "root":
            return f"(({parts[0]})**(1/({parts[1] or 2})))"
        case "fence":
            return f"({parts[0]})"
        case "scripts":
            return f"{parts[0]}**({parts[2]})"
    return node.text.translate(str.maketrans("[]×−^", "()*-@")).replace("@", "**")


@pytest.mark.parametrize(
    ("notation", "value"),
    [
        (r"100 / \frac{1+2+3+4}{2+3}", 50),
        (r"100 / {\frac{1+2+3+4}{2+3}}", 50),
        (r"\frac{\frac{1+2+3+4}{2}}{\frac{1+2+3+4}{4}} - 1", 1),
        (r"\frac{1+2+3+4}{2 \times 1}^2", 25),
        (r"\sqrt{1+3+5+7} \times \sqrt[3]{2+2+2+2}^2", 16),
        (r"\left(1+2+3+4\right)^2 - 2^{1+1+1+1+1}", 68),
    ],
)
def test_an_opened_equation_keeps_its_value(notation, value):
    nodes = equations.opened(equations.items(maths.parse(notation)), 8)
    assert not {"fraction", "root", "fence"} & {node.kind for node in nodes}
    assert math.isclose(eval(as_python(Node("row", children=tuple(nodes)))), value)


@pytest.mark.parametrize(
    "notation",
    [
        r"\sigma'_v = \bar{\gamma} h'' \cdot \tan^2\left\{\frac12 - \sqrt[3]{x_{a,b}}\right. \leq \qty{2,5}{m²}",
        r"{a+b}^2 {}_1 \, \ \quad \qquad \{ \text{si \{x\} } \mathrm{Rd} \mathbf{A} \mathit{pl} \% \sum_i \added{3}",
    ],
)
def test_a_tree_is_written_as_it_is_read(notation):
    tree = maths.parse(notation)
    assert maths.parse(maths.notation_of(tree)) == tree
