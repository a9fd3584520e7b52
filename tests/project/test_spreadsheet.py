import pytest

from notecompiler import load
from notecompiler.project import spreadsheet
from tests.helpers import SMALL, refusal, write

FROM_FILE = SMALL[: SMALL.index("  site:")] + "  site: {file: couches.csv}\n" + SMALL[SMALL.index("walls:") :]
FRENCH = "Modèle géotechnique;;;;;\r\n;;;;;\r\nCouche;Toit (NGF);gamma (kN/m³);phi' (°);Em (kPa);alpha\r\n"
FRENCH += "Sable;509,90;20;30;10\u00a0000;0,33\r\n;;;;;\r\nGrave;505,6;20,0;33;20 000;0,5\r\n;;;;;\r\n"
PLAIN = "name,top,gamma,phi,em,alpha\nSable,509.9,20,30,10,0.33\nGrave,505.6,20,33,20,0.5\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (FRENCH, "cp1252"),
        (FRENCH.replace(";", "\t").replace("phi", "φ").replace("gamma", "γ"), "utf-16"),
        ("sep=;\n" + FRENCH, "utf-8-sig"),
        (PLAIN, "utf-8"),
        (PLAIN.replace("alpha\n", "alpha\nUnités,m,kN/m3,°,MPa,\n"), "utf-8"),
        (PLAIN.replace("\n", ",Remarques\n"), "utf-8"),
        (PLAIN.replace("alpha\n", "alpha\n,,kN/m3,°,MPa,\n"), "utf-8"),
        (PLAIN.replace("509.9", '"509,9"').replace("alpha\n", "alpha\n,m,kN/m3,°,MPa,-\n"), "utf-8"),
    ],
)
def test_layers_from_a_spreadsheet(tmp_path, text, encoding):
    (tmp_path / "couches.csv").write_bytes(text.encode(encoding))
    assert load(write(tmp_path, FROM_FILE)).soils == load(write(tmp_path)).soils


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        (PLAIN.replace("509.9", "509,9"), 2, "do not match"),
        (PLAIN.replace("33,20", "trente,20"), 3, "expected a number"),
        (PLAIN.replace("alpha", "alfa"), 1, "did you mean 'alpha'"),
        (PLAIN.replace("alpha\n", "alpha,γs\n").replace("0.33", "0.33,26").replace("0.5", "0.5,26"), 1, "grains"),
        (PLAIN.replace("gamma", "?"), 1, "CSV UTF-8"),
        (PLAIN.replace("phi", "f'"), 1, "Greek"),
        (PLAIN.replace("0.5", "01-févr"), 3, "is a date"),
        (PLAIN.replace("0.33", "?"), 2, "fraction"),
        (PLAIN.replace("0.33", '"'), 2, "no value above"),
        (PLAIN.replace("em,alpha\n", "em (MPa),alpha\n,m,,,kPa,\n"), 2, "in MPa by its heading, and in kPa"),
        (PLAIN.replace("top", "top (NGF)").replace("alpha\n", "alpha\n,CM,,,,\n"), 2, "by its heading"),
        (PLAIN.replace("Sable", '"Sable').replace("Grave", 'Grave"'), 2, "stray quote"),
        ("name;top;base;gamma;phi\nSable;509,9;506;20;30\nGrave;505,6;490;20;33", 2, "ends at 506"),
        (PLAIN.replace("505.6", "515"), 3, "out of order"),
        ("a;b\n1;2\n", 1, "no row names the columns"),
    ],
)
def test_a_fault_is_placed_in_the_spreadsheet(tmp_path, text, line, said):
    (tmp_path / "couches.csv").write_text(text, encoding="utf-8")
    (problem,) = refusal(tmp_path, FROM_FILE).problems
    assert (problem.file[-11:], problem.line) == ("couches.csv", line)
    assert said in str(problem)


def table(header, first="Sable;509,9;20;30;10;0,33", second="Grave;505,6;20;33;20;0,5", end=""):
    return f"{header}\n{first}\n{second}\n{end}"


HEADER = "Couche;Toit;gamma;phi;Em;alpha"
AS_PEOPLE_WRITE = {
    "ditto marks": table(f"{HEADER};Remarques", 'Sable;509,9;20;30;10;0,33;"', 'Grave;505,6;";33;20;0,5;"'),
    "idem": table(HEADER, second="Grave;505,6;idem;33;20;½"),
    "an unclosed quote": table(f"{HEADER};Remarques", 'Sable;509,9;20;30;10;0,33;"selon SP1'),
    "a remark on two lines": table(f"{HEADER};Remarques", 'Sable;509,9;20;30;10;0,33;"selon\nSP1; ""SP2"""'),
    "dashes": table(f"{HEADER};cu;pl*", "Sable;509,9;20;30;10;0,33;-;n/a", "Grave;505,6;20;33;20;0,5;–;/"),
    "footnotes": table(HEADER, "Sable;509,9;20;30 (*);10*;0,33", end=";;\n(*) valeurs estimées;;\nNota : voir SP1"),
    "long headings": table("Nature;Cote du toit (NGF IGN69);γh en kN/m³;Angle de frottement φ' (°);EM [MPa];α (-)"),
    "units on a second line": table('Couche;"Toit\nm CM";"γ\nkN/m3";"φ’\n°";"Em\nMPa";α'),
    "merged headings": table("Couche;Toit;Poids;Cisaillement;Pressiomètre;\n;;γ;φ';Em;α\n;m NGF;kN/m³;°;MPa;-"),
    "the Symbol font": table("Couche;Toit;\uf067;\uf06a';Em;\uf061"),
    "numbered rows": table(f";N°;{HEADER};pf*", ";1;Sable;509,9;20;30;10;0,33;1", ";2;Grave;505,6;20;33;20;0,5;2"),
    "bottoms": table(
        f"{HEADER};Base;Épaisseur", "Sable;509,9;20;30;10;0,33;505,6;4,3", "Grave;505,6;20;33;20;0,5;490;>9"
    ),
    "a column a layer": "Couche;Sable;Grave\nToit (m);509,9;505,6\nγ;20;20\nφ';30;33\nEm (bar);100;200\nα;0,33;0,5\n",
}


@pytest.mark.parametrize("kind", AS_PEOPLE_WRITE)
def test_tables_as_people_write_them(tmp_path, kind):
    (tmp_path / "couches.csv").write_text(AS_PEOPLE_WRITE[kind], encoding="utf-8")
    project = load(write(tmp_path, FROM_FILE))
    assert (project.soils, project.source.warnings) == (load(write(tmp_path)).soils, ())


@pytest.mark.parametrize("name", ["Grave altérée", "Sable à graviers", "Éboulis d'Arâches"])
@pytest.mark.parametrize("encoding", ["cp1252", "cp850", "mac_roman", "twice"])
def test_accents_as_excel_saves_them(tmp_path, name, encoding):
    text = PLAIN.replace("Grave", name)
    saved = text.encode().decode("cp1252").encode("utf-8-sig") if encoding == "twice" else text.encode(encoding)
    (tmp_path / "couches.csv").write_bytes(saved)
    assert load(write(tmp_path, FROM_FILE)).soils["site"][1].name == name


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (table(HEADER, second="Grave;505,6;20;33;1.200;0,5"), "thousands"),
        (table(HEADER.replace("Em", "Em (MPa)"), second="Grave;505,6;20;33;20000 kPa;0,5"), "by its heading"),
        ("Modules en bars;;\n" + table(HEADER), "em in MPa"),
    ],
)
def test_a_doubt_is_reported(tmp_path, text, said):
    (tmp_path / "couches.csv").write_text(text, encoding="utf-8")
    assert [said in warning.cause for warning in load(write(tmp_path, FROM_FILE)).source.warnings] == [True]


def test_no_layer_is_passed_over(tmp_path):
    (tmp_path / "couches.csv").write_text(table(HEADER, end="Substratum;;;;;"))
    assert "'top' is missing" in str(refusal(tmp_path, FROM_FILE))
    (tmp_path / "couches.csv").write_text(HEADER + "".join(f"\nC;{510 - row};20;30;10;0,5" for row in range(300)))
    assert "300 layers" in str(refusal(tmp_path, FROM_FILE))


def read(folder, text):
    (folder / "couches.csv").write_text(text, encoding="utf-8")
    project = load(write(folder, FROM_FILE))
    return project.soils["site"], [warning.code for warning in project.source.warnings]


@pytest.mark.parametrize("name", ["(2) Argile", "* Argile", "Source captée", "Avec blocs", "¹ Argile"])
@pytest.mark.parametrize(
    "figures", ["502 m;18 kN/m3;18°;4 MPa;2/3", "502 NGF;idem;idem;idem;idem", "502*;18*;18*;4*;½"]
)
def test_a_row_with_figures_is_a_layer_whatever_its_name(tmp_path, name, figures):
    layers, codes = read(tmp_path, table(HEADER, end=f"\n{name};{figures}"))
    assert (layers[2].name, layers[2].top, codes) == (name, 502, [])


@pytest.mark.parametrize(
    "text",
    [
        table(HEADER, end="(3) Argile;;;;;"),
        table(HEADER, end="* Argile;vers 502;à voir;à voir;;"),
        table(HEADER, second="* Argile;;;;;", end="Grave;505,6;20;33;20;0,5"),
        table(HEADER, second="Moyenne;507;20;31;15;0,4", end="Grave;505,6;20;33;20;0,5"),
        table(HEADER, end="Nota : surcharge;10 kN;;;;"),
        table(HEADER, end="Total;;40;;;"),
        table(f"{HEADER}\nRemblai;-;-;-;-;-"),
        table(f"Remblai;511;18;25;5;0,5\n{HEADER}"),
    ],
)
def test_a_row_that_could_be_a_layer_is_named(tmp_path, text):
    layers, codes = read(tmp_path, text)
    assert ([layer.name for layer in layers], codes) == (["Sable", "Grave"], ["row_passed_over"])


@pytest.mark.parametrize(
    ("typed", "em", "codes"),
    [
        ("20¹", 20, ["footnote_mark"]),
        ("20² MPa", 20, ["footnote_mark"]),
        ("20 MPa²", 20, ["footnote_mark"]),
        ("20 MN/m²", 20, []),
        ("20 N/mm²", 20, []),
        ("20⁽¹⁾", 20, []),
        ("20 (1)", 20, []),
        ("2×10⁴ kPa", 20, []),
        ("5.10⁻¹", 0.5, []),
    ],
)
def test_a_footnote_mark_is_no_digit_and_an_exponent_is_no_mark(tmp_path, typed, em, codes):
    end = "(1) selon SP1" if "(1)" in typed else ""
    layers, found = read(tmp_path, table(HEADER, second=f"Grave;505,6;20;33;{typed};0,5", end=end))
    assert (layers[1].em, found) == (em * 1e3, codes)


@pytest.mark.parametrize(("typed", "said"), [("10²", "exponent"), ("2.10³", "exponent"), ("20 (8)", "a number")])
def test_a_mark_that_could_be_a_figure_is_refused(tmp_path, typed, said):
    (tmp_path / "couches.csv").write_text(table(HEADER, second=f"Grave;505,6;20;33;{typed};0,5"), encoding="utf-8")
    assert said in str(refusal(tmp_path, FROM_FILE))


@pytest.mark.parametrize(
    ("heading", "typed", "is_reached"),
    [
        ("Base", "502", True),
        ("Base", "500", True),
        ("Base", "502 (fin du sondage)", True),
        ("Épaisseur", "3,6", True),
        ("Base", "499", False),
        ("Épaisseur", "> 3", False),
    ],
)
def test_a_toe_that_reaches_the_base_of_the_last_layer_is_reported(tmp_path, heading, typed, is_reached):
    text = table(f"{HEADER};{heading}", second=f"Grave;505,6;20;33;20;0,5;{typed}")
    assert read(tmp_path, text)[1] == ["below_last_layer"] * is_reached


def test_a_pasted_table_says_that_its_last_base_is_not_kept():
    warnings = []
    spreadsheet.of_text(table(f"{HEADER};Base", second="Grave;505,6;20;33;20;0,5;502"), "", warnings)
    assert ["base, 502," in warning.cause for warning in warnings] == [True]
