"""What is typed or pasted, against how it looked where it came from."""

import pytest

from notecompiler.document import markdown
from notecompiler.document.blocks import Equation, Item, Paragraph, Span, Table, plain


def blocks(text):
    reading = markdown.read(text)
    assert reading.faults == []
    return reading.blocks


def cells(table):
    return [[plain(cell) for cell in row] for row in (table.header, *table.rows)]


@pytest.mark.parametrize(
    "line",
    [
        "On retient γ’*h et pl* = 1,2 MPa.",
        "Valeurs : 30° (*) et 5 kPa (*).",
        "Platine 200*200*30 et (a+b)*c*(d).",
        "k_h et k_v, _x_ ; 2**3 et 4**5",
        r"Dossier C:\Affaires\nord ; entre 5 $ et 7 $ ; ~3 m à ~4 m",
        "2024. Une année de crues.",
        "> 5 m de fiche",
        "x**n + y**n, x**n et y**n, a**2+b**2, x**n*y**m et x**2**3",
        "a*b*c, rho*g*h, 2*pi*r, gamma*tan*phi, c’*B*L, q *B*L et 2 *h*L",
        "kp*ple* et kp*qce*, k*pl*, a*b*tan* et Ka*gamma*(h+1)",
    ],
)
def test_what_engineers_type_is_no_mark(line):
    (block,) = blocks(line)
    assert isinstance(block, Paragraph)
    assert [(span.text, span.styles) for span in block.text] == [(line, ())]


def test_styles_links_and_footnotes():
    (block,) = blocks("**Gras** *oblique* H~2~O m^2^ [site](https://example.org)[^a]\n\n[^a]: En bas.")
    styled = [(span.text, *span.styles) for span in block.text if span.styles]
    assert styled == [("Gras", "bold"), ("oblique", "italic"), ("2", "sub"), ("2", "super")]
    assert (block.text[-2].target, plain(block.text[-1].note)) == ("https://example.org", "En bas.")


@pytest.mark.parametrize(
    ("typed", "styled"),
    [
        ("**Q**max", ("Q", "bold")),
        ("Q**max**", ("max", "bold")),
        ("anti**sism**ique", ("sism", "bold")),
        ("pré**dimensionnement du mur**", ("dimensionnement du mur", "bold")),
        ("Q***max***", ("max", "bold", "italic")),
        ("*Q*max", ("Q", "italic")),
        ("*K*0", ("K", "italic")),
        ("Q*max*", ("max", "italic")),
    ],
)
def test_a_style_inside_a_word(typed, styled):
    (block,) = blocks(f"Soit {typed}, puis {typed} et γ’*h.")
    assert [(span.text, *span.styles) for span in block.text if span.styles] == [styled] * 2
    assert plain(block.text).count("*") == 1


@pytest.mark.parametrize(
    ("typed", "value", "printed"),
    [
        ("${{ a }}^2$", "2,8\u00a0m", "\\left(\\num{2,8\u00a0m}\\right)^2"),
        ("${ {{ a }} }^2$", "−3", "{ \\left(\\num{−3}\\right) }^2"),
        ("${{ a }}^2$", "2,8", "\\num{2,8}^2"),
        ("${{ a }} x^2$", "30°", "\\num{30°} x^2"),
        ("{{ a }}²", "2,8\u00a0m", "(2,8\u00a0m)²"),
        ("{{ a }}^2^", "2,8\u00a0m", "(2,8\u00a0m)2"),
    ],
)
def test_a_power_is_that_of_the_whole_live_value(typed, value, printed):
    (block,) = markdown.read(typed, lambda path: (Span(value, "number"),)).blocks
    assert plain(block.text) == printed


def test_a_cell_from_excel_has_any_number_of_lines_and_may_hold_quotes():
    tall = "\n".join(f"ligne{at}" for at in range(200))
    (table,) = blocks(f'"Sondage\nn°"\tAvis\nSP1\t"{tall}"\n"""A""\n\ntube 4""\nfin"\t"\nbas"\nSP3\t250')
    assert cells(table) == [
        ["Sondage n°", "Avis"],
        ["SP1", tall.replace("\n", " ")],
        ['"A"  tube 4" fin', "bas"],
        ["SP3", "250"],
    ]


def test_a_ditto_mark_or_an_open_quote_starts_no_tall_cell():
    table, after = blocks('A\tB\n1\t"\n"\t"\n3\t"sic\n\nUn "mot"')
    assert cells(table) == [["A", "B"], ["1", '"'], ['"', '"'], ["3", '"sic']]
    assert plain(after.text) == 'Un "mot"'


def test_a_comment_is_never_printed():
    assert [plain(block.text) for block in blocks("Un <!-- secret\n\nencore --> deux.\n\n[//]: # (secret)")] == [
        "Un deux."
    ]


def test_the_lists_of_word():
    found = blocks("Données :\n•\tRapport ;\no\tSP1 ;\no\tSP2 ;\n•\tPlan.\nLa suite.\n\na)\tKilo ;\nb)\tLima.")
    assert [(block.depth, plain(block.text)) if isinstance(block, Item) else plain(block.text) for block in found] == [
        *("Données :", (1, "Rapport ;"), (2, "SP1 ;"), (2, "SP2 ;"), (1, "Plan."), "La suite."),
        *((1, "Kilo ;"), (1, "Lima.")),
    ]


def test_typed_numbers_and_signs_of_a_list_are_kept():
    assert [block.mark for block in blocks("3. Trois\n5. Cinq\n\n+ 2,00 m")] == ["3.", "5.", "+"]


def test_a_table_from_excel_keeps_its_empty_and_its_tall_cells():
    (table,) = blocks('Sondage\tpl*\tEm\nSP1\t\t8\n"SP2\nbis"\t1\t250\n')
    assert isinstance(table, Table)
    assert (cells(table), table.alignments) == (
        [["Sondage", "pl*", "Em"], ["SP1", "", "8"], ["SP2 bis", "1", "250"]],
        "lrr",
    )


def test_a_table_between_bars_has_its_caption_and_every_cell():
    (table,) = blocks("Tableau : Cotes\n\n| A | B |\n|---|:-:|\n| a \\| b | $|x|$ | de trop |")
    assert (plain(table.caption), cells(table)) == ("Cotes", [["A", "B", ""], ["a | b", "|x|", "de trop"]])


def test_an_equation_stands_alone():
    assert blocks("$$\n\\frac{a}{b}\n$$") == [Equation((r"\frac{a}{b}",))]


@pytest.mark.parametrize("notation", [r"\input{note}", r"\def\x{1}", r"\frac{a}", "a}b", r"\csname x\endcsname"])
def test_an_equation_outside_the_subset_is_text_and_is_reported(notation):
    reading = markdown.read(f"Un.\n\nSoit ${notation}$.")
    assert [span.kind for span in reading.blocks[1].text] == ["text"]
    assert [fault.line for fault in reading.faults] == [2]
