import pytest

from notecompiler import load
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
        (PLAIN.replace("gamma", "gamma'"), 1, "unknown key"),
        (PLAIN.replace("505.6", "515"), 3, "out of order"),
        ("a;b\n1;2\n", 1, "no row names the columns"),
    ],
)
def test_a_fault_is_placed_in_the_spreadsheet(tmp_path, text, line, said):
    (tmp_path / "couches.csv").write_text(text)
    (problem,) = refusal(tmp_path, FROM_FILE).problems
    assert (problem.file[-11:], problem.line) == ("couches.csv", line)
    assert said in str(problem)
