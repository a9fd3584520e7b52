import datetime
import io
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter
from odf import opendocument, table, text

from notecompiler import load
from tests.helpers import SMALL, edited, refusal, run, write

HEADINGS = ["Couche", "Toit (m NGF)", "γ (kN/m³)", "φ' (°)", "c' (kPa)", "Em (MPa)", "α"]
ROWS = [
    ["Modèle géotechnique"],
    [],
    HEADINGS,
    ["Sable", 509.9, 20, 30, None, 10, 0.33],
    ["Grave", 505.6, 20, 33, "-", "20,0", 0.5],
]


def project(source):
    return edited(SMALL[SMALL.index("  site:") : SMALL.index("walls:")], f"  site: {source}\n")


def excel(path, change=None, rows=ROWS, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in (sheets or {"Sol": rows}).items():
        sheet = book.create_sheet(name)
        for row in lines:
            sheet.append(row)
    if change:
        change(book.worksheets[0])
    book.save(path)


def libre_office(path, rows=ROWS):
    book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sol")
    for values in rows:
        sheet.addElement(row := table.TableRow())
        for value in values or [None]:
            kind = {"valuetype": "string"} if isinstance(value, str) else {"valuetype": "float", "value": value}
            row.addElement(cell := table.TableCell(**kind if value else {}))
            cell.addElement(text.P(text=str(value or "")))
    book.spreadsheet.addElement(sheet)
    book.save(str(path))


@pytest.mark.parametrize(("name", "save"), [("sol.xlsx", excel), ("Sol.ODS", libre_office)])
def test_a_workbook_gives_the_layers_that_the_yaml_does(tmp_path, name, save):
    typed = load(write(tmp_path)).soils
    save(tmp_path / name)
    assert load(write(tmp_path, project(f"{{file: {name}}}"))).soils == typed


def test_the_sheet_is_found_or_named(tmp_path):
    excel(tmp_path / "sol.xlsx", Garde=[["Affaire", 12]], SP1=ROWS)
    assert len(load(write(tmp_path, project("sol.xlsx"))).soils["site"]) == 2
    excel(tmp_path / "sol.xlsx", SP1=ROWS, SP2=ROWS[:-1])
    assert "several sheets hold layers: SP1, SP2" in str(refusal(tmp_path, project("sol.xlsx")))
    assert len(load(write(tmp_path, project("{file: sol.xlsx, sheet: sp2}"))).soils["site"]) == 1
    assert "did you mean 'SP2'" in str(refusal(tmp_path, project("{file: sol.xlsx, sheet: SP 2}")))


@pytest.mark.parametrize(
    ("cell", "value", "cause"),
    [
        ("E4", "=2+3", "no stored result"),
        ("E4", "#DIV/0!", "#DIV/0!"),
        ("G4", datetime.date(2024, 3, 1), "is a date"),
        ("E4", True, "True"),
    ],
)
def test_a_cell_with_no_true_number_is_refused_on_its_row(tmp_path, cell, value, cause):
    excel(tmp_path / "sol.xlsx", lambda sheet: sheet.__setitem__(cell, value))
    (problem,) = refusal(tmp_path, project("sol.xlsx")).problems
    assert (problem.line, cause in problem.cause, problem.excerpt[:5]) == (4, True, "Sable")


def test_what_libre_office_shows_in_a_cell_is_not_lost(tmp_path):
    def saved(shown, **attributes):
        book, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="Sol")
        for values in (
            ["c", "top", "gamma", "phi", "em", "alpha"],
            [None, 510, 20, 30, 9, 0.5],
            [None, 505, 20, 30, 9, 0.5],
        ):
            sheet.addElement(row := table.TableRow())
            for value in values:
                own = value is None and values[1] == 510
                cell = table.TableCell(**attributes if own else {}) if own or value else table.CoveredTableCell()
                row.addElement(cell)
                if words := shown if own else value:
                    cell.addElement(text.P(text=str(words)))
        book.spreadsheet.addElement(sheet)
        book.save(str(tmp_path / "sol.ods"))
        return project("sol.ods")

    assert "#DIV/0!" in str(refusal(tmp_path, saved("#DIV/0!", valuetype="float", value=0, formula="of:=1/0")))
    assert "no stored result" in str(refusal(tmp_path, saved("", formula="of:=2+3")))
    assert "is a date" in str(refusal(tmp_path, saved("01/02", valuetype="date", datevalue="2024-02-01")))
    assert "t/m²" in str(refusal(tmp_path, saved("2 t/m²", valuetype="float", value=2)))
    merged = saved("≈ 1,2E-01 bar", valuetype="float", value=0.12, numberrowsspanned=2)
    assert [layer.c for layer in load(write(tmp_path, merged)).soils["site"]] == [12, 12]


def test_a_formula_counts_for_its_value_and_a_merged_or_formatted_number_as_it_shows(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "sol.xlsx") as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(
            [["top", "gamma", "phi", "em", "alpha", "c"], [510, 0, 30, 0, 0.5], [505, 0, 30, 9, 0.5]]
        ):
            sheet.write_row(number, 0, row)
        sheet.merge_range("B2:B3", 19.5, book.add_format())
        sheet.write_formula("C3", "=C2+4", None, 34)
        sheet.write_number("D2", 80, book.add_format({"num_format": '0" bar"'}))
    layers = load(write(tmp_path, project("sol.xlsx"))).soils["site"]
    assert [(layer.gamma, layer.phi, layer.em) for layer in layers] == [(19.5, 30, 8_000), (19.5, 34, 9_000)]


@pytest.mark.parametrize(
    ("value", "form", "read"),
    [(8000, "0 [$kPa]", 8), (8000, '0.0E+00" kPa"', 8), (80, '"≈ "0\\ \\b\\a\\r', 8), (8, "[Red][$-40C]#,##0.00_)", 8)],
)
def test_the_unit_of_any_format_counts(tmp_path, value, form, read):
    def change(sheet):
        sheet["F4"], sheet["F4"].number_format, sheet["G4"] = value, form, "½"
        sheet.merge_cells("G4:G5")

    excel(tmp_path / "sol.xlsx", change)
    upper, lower = load(write(tmp_path, project("sol.xlsx"))).soils["site"]
    assert (upper.em, lower.alpha) == (read * 1e3, 0.5)


def archive(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as file:
        for name, content in members.items():
            file.writestr(name, content)
    return packed.getvalue()


COMPOUND = b"\xd0\xcf\x11\xe0" + bytes(600)
NOT_READ = {
    "damaged": b"PK\x03\x04 cut short",
    "incomplete": b"",
    "old .xls format": COMPOUND + "Workbook".encode("utf-16-le"),
    "encrypted": COMPOUND + "EncryptedPackage".encode("utf-16-le"),
    "password": archive({"META-INF/manifest.xml": "<encryption-data/>", "content.xml": b"\x93\x01"}),
    "binary .xlsb": archive({"xl/workbook.bin": b"\x83\x01"}),
    "not a workbook": b"top;phi\n1;2",
}


@pytest.mark.parametrize("said", NOT_READ)
@pytest.mark.parametrize("name", ["sol.xlsx", "sol.ods"])
def test_a_file_that_is_not_read_is_called_what_it_is(tmp_path, name, said):
    (tmp_path / name).write_bytes(NOT_READ[said])
    (problem,) = refusal(tmp_path, project(name)).problems
    assert said in problem.cause
    assert ("damaged" in problem.cause) == (said in ("damaged", "incomplete"))


def strict(members):
    for name, content in members.items():
        content = content.replace("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
        content = content.replace(
            "schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument"
        )
        members[name] = content


def replacing(part, pattern, new):
    def change(members):
        members[part], count = re.subn(pattern, new, members[part])
        assert count

    return change


def pivot_table(members):
    link = '<Relationship Id="p" Type="x/pivotCacheDefinition" Target="pivot.xml"/></Relationships>'
    replacing("xl/_rels/workbook.xml.rels", "</Relationships>", link)(members)
    replacing("xl/workbook.xml", "</workbook>", '<pivotCaches><pivotCache r:id="p"/></pivotCaches></workbook>')(members)
    members["xl/pivot.xml"] = "<pivotCacheDefinition><fieldGroup><discretePr/></fieldGroup></pivotCacheDefinition>"


SHEET = "xl/worksheets/sheet1.xml"
SOUND = {
    "a chart on its own sheet": lambda members: None,
    "Strict Open XML": strict,
    "a pivot table": pivot_table,
    "no styles": lambda members: members.pop("xl/styles.xml"),
    "an odd font": replacing("xl/styles.xml", '<family val="2"/>', '<family val="34"/><strike val="0"/>'),
    "an empty fill": replacing("xl/styles.xml", "<fill>.*?</fill>", "<fill/>"),
    "an unknown style": replacing(SHEET, '<c r="B4"', '<c r="B4" s="99"'),
    "a wrong dimension": replacing(SHEET, '<dimension ref=".*?"', '<dimension ref="A1"'),
    "no row numbers": replacing(SHEET, r'<row r="\d+"', "<row"),
    "an inline string": replacing(SHEET, '<c r="A4".*?</c>', '<c t="inlineStr"><is><t>Sable</t></is></c>'),
    "phonetics": replacing("xl/sharedStrings.xml", "<t>Sable</t>", "<t>Sable</t><rPh><t>sabl</t></rPh>"),
    "CR LF": replacing("xl/sharedStrings.xml", "(Toit|Sable) ?", "\\1_x000D_\n"),
    "absolute links": replacing("xl/_rels/workbook.xml.rels", 'Target="', 'Target="/XL/'),
}


@pytest.mark.parametrize("kind", SOUND)
def test_a_sound_workbook_is_read(tmp_path, kind):
    path = tmp_path / "sol.xlsx"
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Sol")
        for number, row in enumerate(ROWS):
            sheet.write_row(number, 0, row)
        chart = book.add_chart({"type": "line"})
        chart.add_series({"values": "=Sol!$B$4:$B$5"})
        book.add_chartsheet().set_chart(chart)
    with zipfile.ZipFile(path) as file:
        members = {name: file.read(name).decode() for name in file.namelist()}
    SOUND[kind](members)
    path.write_bytes(archive(members))
    read = load(write(tmp_path, project("sol.xlsx")))
    assert (read.soils, read.source.warnings) == (load(write(tmp_path)).soils, ())


def test_a_hidden_sheet_is_named_and_read_only_on_request(tmp_path):
    def hide(sheet):
        sheet.sheet_state = "hidden"

    excel(tmp_path / "sol.xlsx", hide, Ancien=ROWS[:-1], Sol=ROWS)
    read = load(write(tmp_path, project("sol.xlsx")))
    assert len(read.soils["site"]) == 2
    assert ["passed over: Ancien" in warning.cause for warning in read.source.warnings] == [True]
    read = load(write(tmp_path, project("{file: sol.xlsx, sheet: Ancien}")))
    assert (len(read.soils["site"]), [warning.code for warning in read.source.warnings]) == (1, ["hidden_sheet"])
    excel(tmp_path / "sol.xlsx", hide, Ancien=ROWS, Garde=[["Affaire"]])
    assert "only hidden sheets hold layers: Ancien" in str(refusal(tmp_path, project("sol.xlsx")))


@pytest.mark.parametrize(("name", "save"), [("sol.xlsx", excel), ("sol.ods", libre_office)])
def test_a_row_beyond_the_limit_is_not_lost_in_silence(tmp_path, name, save):
    save(tmp_path / name, rows=[*ROWS, *[[]] * 1_000, ["Marne", 502, 20, 25, 0, 30, 0.5]])
    assert [warning.code for warning in load(write(tmp_path, project(name))).source.warnings] == ["cut_sheet"]


def test_a_workbook_is_frozen_with_its_project(tmp_path):
    excel(write(tmp_path / "p", project("sol.xlsx")) / "sol.xlsx")
    assert run("freeze", "p", "--engine", "typst", cwd=tmp_path).returncode == 0
    excel(tmp_path / "p" / "sol.xlsx", lambda sheet: sheet.__setitem__("D4", 28))
    assert run("verify", "p", cwd=tmp_path).returncode == 0
    assert "soils.site.Sable.phi" in run("diff", "p", "--from", "A", cwd=tmp_path).stdout
