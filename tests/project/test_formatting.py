"""What a workbook's formatting says is honoured, or named in a warning that reaches the note."""

import zipfile

import pytest
import xlsxwriter

from notecompiler import ProjectError, load
from tests.helpers import pdf_text, run, write
from tests.project.test_workbooks import project

ROWS = [
    ["Couche", "Toit", "γ", "φ'", "c'", "Em", "α", "permeability"],
    ["Sable", 509.9, 20, 30, 2, 10, 0.33, 1e-4],
    ["Limon", 507, 19, 25, 5, 6, 0.5, 1e-6],
    ["Grave", 505.6, 20, 33, 0, 20, 0.5, 1e-3],
]
RAISED = {"font_script": 1}
LOWERED = {"font_script": 2}
STRUCK = {"font_strikeout": True}
HIDDEN = {"hidden": True}


def rich(cell, *runs):
    def change(book, sheet):
        sheet.write_rich_string(cell, *(book.add_format(one) if isinstance(one, dict) else one for one in runs))

    return change


def styled(cell, style, *values):
    return lambda book, sheet: sheet.write_row(cell, values, book.add_format(style))


def formatted(cell, value, code):
    return styled(cell, {"num_format": code}, value)


def both(*changes):
    return lambda book, sheet: [change(book, sheet) for change in changes]


def hide_row(book, sheet):
    sheet.set_row(2, None, None, HIDDEN)


def hide_columns(letters):
    return lambda book, sheet: sheet.set_column(letters, None, None, HIDDEN)


def merge_each_layer(book, sheet):
    for column, value in enumerate(ROWS[3]):
        sheet.merge_range(3, column, 4, column, value, book.add_format())


def strike_on_condition(book, sheet):
    sheet.conditional_format("E3", {"type": "formula", "criteria": "=$B$3>0", "format": book.add_format(STRUCK)})


def save(path, change):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Sol")
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row)
        change(book, sheet)


def outcome(folder, name, key):
    """The second layer's value and the codes of the warnings, or the refusal."""
    try:
        read = load(write(folder, project(name)))
    except ProjectError as error:
        return str(error)
    return getattr(read.soils["site"][1], key), [warning.code for warning in read.source.warnings]


READ = {
    "a raised figure": (rich("E3", "5", RAISED, "1"), "c", 5, ["footnote_mark"]),
    "two raised figures": (rich("E3", "5", RAISED, "1,2"), "c", 5, ["footnote_mark"]),
    "a lowered figure": (rich("E3", "5", LOWERED, "1"), "c", 5, ["footnote_mark"]),
    "a raised letter": (rich("E3", "5", RAISED, "a"), "c", 5, []),
    "a raised mark in brackets": (rich("E3", "5", RAISED, "(1)", " kPa"), "c", 5, []),
    "a raised o": (rich("D3", "25", RAISED, "o"), "phi", 25, []),
    "an exponent": (rich("H3", "2.10", RAISED, "-5"), "permeability", 2e-5, []),
    "a cube": (rich("C3", "18 kN/m", RAISED, "3"), "gamma", 18, []),
    "a fraction": (rich("G3", RAISED, "1", "/", LOWERED, "4"), "alpha", 0.25, []),
    "a heading's marks": (rich("C1", "γ", LOWERED, "h", RAISED, "2", " (kN/m", RAISED, "3", ")"), "gamma", 19, []),
    "a footnote": (rich("A6", RAISED, "1", " valeur estimée"), "c", 5, []),
    "a corrected value": (rich("E3", STRUCK, "1", "5"), "c", 5, ["struck_value"]),
    "a struck-out cell": (styled("E3", STRUCK, 5), "c", 0, ["struck_value"]),
    "a crossed cell": (styled("E3", {"diag_type": 3}, 5), "c", 0, ["struck_value"]),
    "a struck-out row": (styled("A3", STRUCK, *ROWS[2]), "name", "Grave", ["struck_layer"]),
    "a struck-out name": (styled("A3", STRUCK, "Limon"), "name", "Limon", ["struck_name"]),
    "a conditional strike": (strike_on_condition, "c", 5, ["conditional_format"]),
    "a hidden row": (hide_row, "name", "Limon", ["hidden_layer"]),
    "a hidden older row": (both(hide_row, styled("B3", {}, 505.6)), "name", "Grave", ["row_passed_over"]),
    "a hidden column": (hide_columns("E:E"), "c", 5, ["hidden_column"]),
    "a hidden older column": (
        both(hide_columns("E:E"), styled("I1", {}, "c'"), styled("I3", {}, 3)),
        *("c", 3, ["column_passed_over"]),
    ),
    "a hidden working column": (both(hide_columns("I:I"), styled("I3", {}, 3)), "c", 5, ["column_passed_over"]),
    "white on white": (styled("E3", {"font_color": "white"}, 5), "c", 5, ["hidden_value"]),
    "white on blue": (styled("E3", {"font_color": "white", "bg_color": "blue"}, 5), "c", 5, []),
    "a layer on two rows": (merge_each_layer, "c", 5, []),
    "no section": (formatted("E3", 5, ";;;"), "c", 5, ["hidden_value"]),
    "per cent": (formatted("G3", 0.25, "0%"), "alpha", 0.25, []),
    "a typed per cent sign": (formatted("G3", 25, '0" %"'), "alpha", 0.25, []),
    "thousands": (formatted("F3", 6500, "0.0,"), "em", 6500, ["scaled_value"]),
    "thousands with a unit": (formatted("F3", 6500, '#,##0.0," MPa";-0'), "em", 6500, ["scaled_value"]),
    "grouped digits": (formatted("F3", 6500, '#,##0" kPa"'), "em", 6500, []),
    "a unit by size": (formatted("F3", 6500, '[>1000]0" kPa";0" MPa"'), "em", 6500, []),
    "a fine rounding": (formatted("G3", 0.333, "0.00"), "alpha", 0.333, []),
    "a coarse rounding": (formatted("G3", 0.5, "0"), "alpha", 0.5, ["shown_otherwise"]),
    "a fraction format": (formatted("G3", 0.5, "# ?/?"), "alpha", 0.5, []),
    "a scientific format": (formatted("H3", 2e-5, "0.00E+00"), "permeability", 2e-5, []),
    "an added sign": (formatted("E3", 5, '"-"0'), "c", 5, ["shown_otherwise"]),
    "added digits": (formatted("E3", 5, '0"0"'), "c", 5, ["shown_otherwise"]),
    "a bound": (formatted("E3", 5, '"< "0'), "c", 5, ["shown_otherwise"]),
    "words in its place": (formatted("E3", 5, '"nc"'), "c", 5, ["shown_otherwise"]),
    "a dash for zero": (formatted("E3", 0, '0;-0;"-"'), "c", 0, []),
    "accounting": (formatted("E3", 5, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-'), "c", 5, []),
    "a formula left at zero": (lambda book, sheet: sheet.write_formula("E3", "=2+3"), "c", 0, ["stale_formula"]),
}
REFUSED = {
    "exponent or a footnote": rich("F3", "10", RAISED, "2"),
    "expected a number in kPa": rich("E3", "10", RAISED, "-0,5"),
    "needs its `phi`": styled("D3", STRUCK, 25),
    "'500 %'": formatted("E3", 5, "0%"),
    "'1900-01-05' is a date": formatted("E3", 5, "dd/mm"),
    "is a date": formatted("G3", 0.5, "hh:mm"),
    "ditto mark follows": both(styled("A3", STRUCK, *ROWS[2]), styled("D4", {}, "idem")),
}


@pytest.mark.parametrize("kind", READ)
def test_excel_formatting_is_honoured_or_named(tmp_path, kind):
    change, key, value, codes = READ[kind]
    save(tmp_path / "sol.xlsx", change)
    assert outcome(tmp_path, "sol.xlsx", key) == (value, codes)


@pytest.mark.parametrize("said", REFUSED)
def test_excel_formatting_that_leaves_no_sure_value_is_refused(tmp_path, said):
    save(tmp_path / "sol.xlsx", REFUSED[said])
    assert said in outcome(tmp_path, "sol.xlsx", "c")


ODS = """<document-content xmlns="urn:office" xmlns:o="urn:any"><automatic-styles>
<style o:name="up" o:family="text"><text-properties o:text-position="super 58%"/></style>
<style o:name="level" o:family="text"><text-properties o:text-position="0% 100%"/></style>
<style o:name="out" o:family="text"><text-properties o:text-line-through-type="single"/></style>
<style o:name="old" o:family="table-cell"><text-properties o:text-line-through-style="solid"/></style>
<style o:name="heir" o:family="table-cell" o:parent-style-name="old"/>
<style o:name="scaled" o:family="table-cell" o:data-style-name="N1"/>
<number-style o:name="N1"><number o:display-factor="1000"/></number-style>
</automatic-styles><body><spreadsheet><table o:name="Sol">
<table-column o:number-columns-repeated="4"/><table-column {column}/>{rows}</table>
</spreadsheet></body></document-content>
"""


@pytest.mark.parametrize(
    ("parts", "key", "value", "codes"),
    [
        ({"cell": '><p>5<span o:style-name="up">1</span></p>'}, "c", 5, ["footnote_mark"]),
        ({"cell": '><p>1<span o:style-name="level">5</span></p>'}, "c", 15, []),
        ({"cell": '><p><span o:style-name="out">1</span>5</p>'}, "c", 5, ["struck_value"]),
        ({"cell": "><annotation><p>1</p></annotation><p>5</p>"}, "c", 5, []),
        ({"cell": 'o:style-name="heir" o:value="5"><p>5</p>'}, "c", 0, ["struck_value"]),
        ({"cell": 'o:style-name="scaled" o:value="5000"><p>5</p>'}, "c", 5, ["scaled_value"]),
        ({"cell": 'o:style-name="scaled" o:value="5"><p/>'}, "c", 5, ["hidden_value"]),
        ({"cell": 'o:value="1200"><p>1\u202f200,0 Pa</p>'}, "c", 1.2, []),
        ({"row": 'o:visibility="filter"'}, "name", "Limon", ["hidden_layer"]),
        ({"row": 'o:default-cell-style-name="old"'}, "name", "Grave", ["struck_layer"]),
        ({"column": 'o:visibility="collapse"'}, "c", 5, ["hidden_column"]),
    ],
)
def test_libre_office_formatting_is_honoured_or_named(tmp_path, parts, key, value, codes):
    cells = [[f"<table-cell><p>{text}</p></table-cell>" for text in row] for row in ROWS]
    cells[2][4] = f"<table-cell {parts.get('cell', '><p>5</p>')}</table-cell>"
    attributes = ["", "", parts.get("row", ""), ""]
    rows = "".join(f"<table-row {own}>{''.join(row)}</table-row>" for own, row in zip(attributes, cells, strict=True))
    with zipfile.ZipFile(tmp_path / "sol.ods", "w") as file:
        file.writestr("content.xml", ODS.format(column=parts.get("column", ""), rows=rows))
    assert outcome(tmp_path, "sol.ods", key) == (value, codes)


def test_the_warnings_are_printed_in_the_note(tmp_path):
    base = both(styled("I1", {}, "Base"), styled("I4", {}, 502))
    save(write(tmp_path, project("sol.xlsx")) / "sol.xlsx", both(hide_row, rich("E3", "5", RAISED, "1"), base))
    run("build", ".", "--out", "out", "--engine", "typst", cwd=tmp_path)
    printed = pdf_text(tmp_path / "out" / "note.pdf")
    for words in ("masquéeoufiltrée", "appeldenote", "prolongecettecouche"):
        assert words in printed


def test_a_hidden_column_is_a_hidden_layer_where_each_layer_has_a_column(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "sol.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(ROWS):
            sheet.write_column(0, number, row)
        hide_columns("C:C")(book, sheet)
    assert outcome(tmp_path, "sol.xlsx", "name") == ("Limon", ["hidden_layer"])
