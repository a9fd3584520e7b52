"""The page in a real Chromium. `make test` installs one."""

import docx
import openpyxl
import pytest
from playwright.sync_api import expect

from notecompiler import analyse, load
from tests.helpers import edited, line_of, pdf_text, squeezed, write
from tests.web.gestures import retype, text_of

RESERVED = "    reservations: {t1.anchorage: Plus tard.}\n    stages:"
SOUND = edited("toe: 500", "toe: 500      # m NGF\n      bearing: 200", "    stages:", RESERVED)


def test_a_shorter_toe_changes_the_verdict_and_the_file(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND))
    expect(page.locator("#verdict")).to_have_text("With reservations")
    retype(page, "toe: 500", "toe: 503")
    expect(page.locator("#verdict")).to_have_text("Fails")
    assert text_of(tmp_path / "p") == SOUND.replace("toe: 500", "toe: 503")
    expect(page.locator("#section")).to_contain_text("Pied 503,00")
    worst = page.locator(".check").first
    rate = analyse(load(tmp_path / "p")).walls["w"].checks[worst.get_attribute("data-id")].utilisation
    expect(worst).to_contain_text(f"{rate:.2f}")
    worst.click()
    expect(page.locator("dialog .frame.fail")).to_contain_text(f"{rate:.2f}".replace(".", ","))


def test_an_error_is_shown_on_its_line_and_the_results_are_stale_until_it_is_mended(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND), "--lang", "fr")
    expect(page.locator("#verdict")).to_have_text("Sous réserve")
    retype(page, "phi: 30", "phi: trente")
    expect(page.locator("#errors")).to_contain_text(f"ligne {line_of(SOUND, 'phi: 30')}")
    expect(page.locator("#errors")).to_contain_text("un nombre en deg est attendu")
    expect(page.locator(".cm-lintRange-error")).to_have_text("trente")
    expect(page.locator("#verdict")).to_have_text("Résultats périmés")
    expect(page.locator(".check").first).to_be_visible()
    expect(page.locator("#pdf")).to_be_disabled()
    retype(page, "trente", "31")
    expect(page.locator("#verdict")).to_have_text("Sous réserve")
    expect(page.locator("#stale")).to_be_hidden()
    expect(page.locator("#errors li, .cm-lintRange-error")).to_have_count(0)


def test_a_key_is_completed_and_explained(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND))
    retype(page, "phi: 30", "phi: 30\n      ")
    page.keyboard.type("gamma_s")
    page.locator(".cm-tooltip-autocomplete li", has_text="gamma_sat").click()
    page.keyboard.type("21")
    expect(page.locator("#help")).to_contain_text("gamma_sat (kN/m³) Unit weight below water")
    expect(page.locator("#saving")).to_have_text("Saved")
    assert text_of(tmp_path / "p") == SOUND.replace("phi: 30", "phi: 30\n      gamma_sat: 21")


def test_a_soil_table_is_pasted_and_a_cell_typed(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND))
    cells = "Couche\tToit (m)\tγ (kN/m³)\tφ' (°)\tEm (MPa)\tα\r\nSable\t509,9\t20\t30\t10\t0,33\r\n"
    cells += "Grave\t505,6\t20\t33\t20\t0,5\r\nMarne bleue\t501,5\t21\t32\t40\t0,5\r\n"
    page.get_by_role("tab", name="Layers").click()
    page.evaluate("cells => navigator.clipboard.writeText(cells)", cells)
    page.get_by_label("name, row 1").press("ControlOrMeta+v")
    expect(page.locator("#section")).to_contain_text("Marne bleue")
    marl = "alpha: 0.5}\n    - {name: Marne bleue, top: 501.5, gamma: 21, phi: 32, em: 40, alpha: 0.5}"
    assert text_of(tmp_path / "p") == SOUND.replace("alpha: 0.5}", marl)
    page.get_by_label("phi, row 2").fill("34,5")
    page.keyboard.press("Enter")
    expect(page.get_by_label("phi, row 3")).to_be_focused()
    expect(page.locator("#section")).to_contain_text("34,5")
    page.get_by_role("button", name="Undo").click()
    expect(page.get_by_label("phi, row 2")).to_have_value("33")


def test_what_is_typed_goes_to_the_cell_that_the_user_sees(tmp_path, opened):
    text = edited("alpha: 0.5}", "alpha: 0.5, delta_a: 8, delta_p: 12}", text=SOUND)
    page = opened(write(tmp_path / "p", text))
    page.get_by_role("tab", name="Layers").click()
    for column, first, key, second in (("delta_p", "14", "Enter", "13"), ("phi", "29,5", "ArrowUp", "31")):
        page.get_by_label(f"{column}, row 1").fill(first)
        page.keyboard.press("Enter")
        page.keyboard.press(key)
        expect(page.get_by_label(f"{column}, row 1")).to_have_value(first.replace(",", "."))
        expect(page.locator("#saving")).to_have_text("Saved")
        page.keyboard.type(second)
        expect(page.locator("#saving")).to_have_text("Not saved")
        page.keyboard.press("ControlOrMeta+s")
    expect(page.locator("#section")).to_contain_text("31°")
    layers = load(tmp_path / "p").soils["site"]
    assert [(layer.phi, layer.delta_a, layer.delta_p) for layer in layers] == [(31, None, 14), (33, 8, 13)]
    page.get_by_role("button", name="Delete the row").first.dblclick()
    expect(page.get_by_label("phi, row 1")).to_have_value("33")
    page.keyboard.press("ControlOrMeta+z")
    expect(page.get_by_label("phi, row 1")).to_have_value("31")


def test_a_cell_that_is_being_typed_never_goes_to_a_row_added_elsewhere(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND))
    page.get_by_role("tab", name="Layers").click()
    page.get_by_label("phi, row 2").fill("20")
    silt = "    - {name: Limon, top: 507, gamma: 19, phi: 27, em: 5, alpha: 0.5}\n    - {name: Grave"
    write(tmp_path / "p", theirs := edited("    - {name: Grave", silt, text=SOUND))
    expect(page.locator("#conflict pre").first).to_contain_text("Grave, top: 505.6, gamma: 20, phi: 20")
    assert text_of(tmp_path / "p") == theirs


def test_a_sizing_is_applied(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND))
    page.get_by_role("button", name="Size").click()
    page.locator("#profiles").fill("AZ 12-770, AZ 18-700")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Apply").first.click()
    expect(page.locator("#section")).to_contain_text("AZ 12-770")
    wall = analyse(load(tmp_path / "p")).walls["w"]
    assert (wall.verdict, wall.wall.pile.toe > 500) == ("reserved", True)
    changed = [
        new for old, new in zip(SOUND.split("\n"), text_of(tmp_path / "p").split("\n"), strict=True) if old != new
    ]
    assert (len(changed), changed[1].endswith("# m NGF")) == (2, True)


def test_the_notes_are_downloaded_and_a_revision_compared(frozen, opened):
    before = sorted(frozen.parent.rglob("*"))
    page = opened(frozen)
    retype(page, "toe: 500", "toe: 499.5")
    page.get_by_role("button", name="Compare").click()
    expect(page.locator("dialog tr", has_text="walls.w.pile.toe")).to_contain_text("499.5")
    page.keyboard.press("Escape")
    files = {}
    for button in ("PDF note", "Word note", "Workbook"):
        with page.expect_download() as download:
            page.get_by_role("button", name=button).click()
        files[download.value.suggested_filename] = download.value.path()
    assert squeezed("499,50") in pdf_text(files["quai.pdf"])
    assert "499,50" in docx.Document(files["quai.docx"]).element.xml
    with files["quai.xlsx"].open("rb") as workbook:
        assert openpyxl.load_workbook(workbook).sheetnames == ["Vérifications", "1 w"]
    assert sorted(frozen.parent.rglob("*")) == before


def test_an_edit_made_elsewhere_shows_at_once(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND))
    expect(page.locator("#verdict")).to_have_text("With reservations")
    write(tmp_path / "p", SOUND.replace("toe: 500", "toe: 503"))
    expect(page.locator("#verdict")).to_have_text("Fails")
    retype(page, "phi: 30", "phi: 31")
    expect(page.locator("#section")).to_contain_text("31°")
    assert text_of(tmp_path / "p") == edited("toe: 500", "toe: 503", "phi: 30", "phi: 31", text=SOUND)


@pytest.mark.parametrize(("choice", "kept"), [("Keep my text", "toe: 499"), ("Take the file's", "toe: 498")])
def test_two_edits_at_once_are_both_shown_and_the_user_chooses(tmp_path, opened, choice, kept):
    page, theirs = opened(write(tmp_path / "p", SOUND)), SOUND.replace("toe: 500", "toe: 498")
    page.route("**/do/save", lambda route: (write(tmp_path / "p", theirs), route.continue_()), times=1)
    retype(page, "toe: 500", "toe: 499")
    expect(page.locator("#conflict pre")).to_contain_text(["toe: 499", "toe: 498"])
    expect(page.locator("#saving")).to_have_text("Not saved")
    assert text_of(tmp_path / "p") == theirs
    page.get_by_role("button", name=choice).click()
    expect(page.locator("#saving")).to_have_text("Saved")
    expect(page.locator("#section")).to_contain_text(f"Pied {kept[-3:]},00")
    assert text_of(tmp_path / "p") == SOUND.replace("toe: 500", kept)


def test_a_file_that_is_deleted_is_written_again_only_on_request(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND))
    expect(page.locator("#verdict")).to_have_text("With reservations")
    (tmp_path / "p" / "project.yaml").unlink()
    expect(page.locator("#verdict")).to_have_text("Out of date")
    assert list((tmp_path / "p").iterdir()) == []
    page.get_by_role("button", name="Keep my text").click()
    expect(page.locator("#verdict")).to_have_text("With reservations")
    assert text_of(tmp_path / "p") == SOUND


def test_a_starter_is_offered_where_there_is_no_project(tmp_path, opened):
    page = opened(tmp_path / "new", "--lang", "fr")
    page.get_by_role("button", name="Palplanches autostables").click()
    expect(page.locator("#verdict")).to_have_text("Satisfait")
    assert "# module pressiométrique" in text_of(tmp_path / "new")


def test_the_results_are_reached_with_the_keyboard(tmp_path, opened):
    page = opened(write(tmp_path / "p", SOUND))
    expect(page.locator("#stage-title")).to_have_text("final")
    page.locator(".cm-content").focus()
    page.keyboard.press("Escape")
    for _ in range(10):
        if not page.locator("#stages :focus").count():
            page.keyboard.press("Tab")
    page.keyboard.press("ArrowLeft")
    expect(page.locator("#stage-title")).to_have_text("dig")
    for key in ("Tab", "Tab", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("dialog math").first).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator(".check").nth(1)).to_be_focused()


def test_users_text_stays_text(tmp_path, opened):
    mark = "<i class=own>&amp;</i>"
    names = "Quai de l’Écluse", "Tirant", "Sable", "Plus tard.", "dig"
    text = edited(*(part for name in names for part in (name, f"'{mark}'")), "  w:", f"  '{mark}':", text=SOUND)
    page = opened(write(tmp_path / "p", text))
    for place in ("#title", "#parts", "#section"):
        expect(page.locator(place)).to_contain_text(mark)
    page.get_by_role("tab", name="Stages").click()
    expect(page.get_by_label("id, row 1")).to_have_value(mark)
    page.locator("[data-id='t1.anchorage']").click()
    expect(page.locator("dialog article")).to_contain_text(mark)
    write(tmp_path / "p", text.replace("phi: 30", f"phi: '{mark}'"))
    expect(page.locator("#errors")).to_contain_text(mark)
    expect(page.locator(".own")).to_have_count(0)
