"""Nothing typed is lost: not to a closed tab, a stopped program, an undo or a paste."""

import socket
import time

import pytest
from playwright.sync_api import expect

from tests.helpers import SMALL, edited, write
from tests.web.gestures import paste_in, retype, text_of, type_in, until_saved

TYPED = edited("phi: 33", "phi: 38")


@pytest.fixture
def folder(tmp_path):
    return write(tmp_path / "p")


@pytest.fixture
def tab(browser):
    """Opens an address on its table of layers. All the tabs of a test are in one browser profile."""
    faults = []
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        context.grant_permissions(["clipboard-read", "clipboard-write"])
        context.on("weberror", lambda fault: faults.append(fault.error))

        def open_tab(server):
            page = context.new_page()
            page.goto(server.address)
            page.get_by_role("tab", name="Layers").click()
            expect(page.get_by_label("phi, row 1")).to_be_editable()
            return page

        yield open_tab
    assert faults == []


def enter(page, cell, text):
    type_in(page, cell, text)
    page.keyboard.press("Enter")


def test_a_cell_typed_back_to_its_first_value_is_saved(folder, serve, tab):
    with serve(folder) as server:
        page = tab(server)
        enter(page, "phi, row 2", "38")
        until_saved(page)
        assert text_of(folder) == TYPED
        type_in(page, "phi, row 2", "33")
        page.locator("#title").click()
        until_saved(page)
        assert text_of(folder) == SMALL


def test_a_tab_that_closes_just_after_enter_is_saved_and_not_recovered_twice(folder, serve, tab):
    with serve(folder) as server:
        page = tab(server)
        page.evaluate("""() => {
          const sound = fetch;
          window.fetch = (address, options) => address === "do/edit" ? new Promise(() => {}) : sound(address, options);
        }""")
        enter(page, "phi, row 2", "38")
        expect(page.locator("#saving")).to_have_text("Saving…")
        with page.expect_event("dialog") as warning:
            page.close(run_before_unload=True)
        warning.value.accept()
        for _ in range(300):
            if server.ask("hello")["closed"]:
                break
            time.sleep(0.1)
        assert text_of(folder) == TYPED
        write(folder, edited("phi: 33", "phi: 39"))
        page = tab(server)
        until_saved(page)
        expect(page.get_by_label("phi, row 2")).to_have_value("39")


def test_a_closing_tab_follows_its_own_last_save_and_no_other(folder, serve):
    edits = [{"key": ["soils", "site"], "action": "type", "row": 0, "column": "phi", "cells": "31"}]
    with serve(folder) as server:
        base = server.ask("read")["version"]
        server.ask("save", text=TYPED, base=base, page="first")
        server.ask("leave", 409, text=SMALL, base=base, page="second", edits=edits)
        latest = server.ask("history")["moments"][0]
        assert server.ask("earlier", moment=latest)["text"] == edited("phi: 30", "phi: 31")
        server.ask("leave", text=TYPED, base=base, page="first", edits=edits)
        assert text_of(folder) == edited("phi: 30", "phi: 31", text=TYPED)
        assert server.ask("hello")["closed"] == ["first"]
        server.ask("save", 409, text=SMALL, base=server.ask("read")["version"], page="first")


def test_an_open_tab_saves_its_work_after_a_restart_and_the_old_token_stays_dead(folder, serve, tab):
    with serve(folder) as first:
        page = tab(first)
    enter(page, "phi, row 2", "38")
    page.get_by_role("button", name="Add a row").click()
    expect(page.locator("#saving")).to_have_text("Not saved")
    with serve(folder) as second:
        assert (second.parts.port, second.parts.path != first.parts.path) == (first.parts.port, True)
        assert second.request(f"{first.parts.path}do/read", "{}")[0] == 403
        other = tab(second)
        until_saved(page)
        assert text_of(folder) == edited("alpha: 0.5}", "alpha: 0.5}\n    - {name: ''}", text=TYPED)
        expect(other.get_by_label("phi, row 2")).to_have_value("38")


@pytest.mark.parametrize("is_changed_meanwhile", [False, True])
def test_the_work_of_a_tab_closed_while_the_program_is_stopped_is_recovered(folder, serve, tab, is_changed_meanwhile):
    with serve(folder) as server:
        page = tab(server)
    enter(page, "phi, row 2", "38")
    page.close()
    if is_changed_meanwhile:
        write(folder, edited("phi: 33", "phi: 39"))
    with serve(folder) as server:
        page = tab(server)
        if is_changed_meanwhile:
            expect(page.locator("#conflict pre")).to_contain_text(["phi: 38", "phi: 39"])
            assert "phi: 39" in text_of(folder)
            page.locator("#keep-mine").click()
        until_saved(page)
        assert text_of(folder) == TYPED


def test_work_is_handed_to_a_start_on_another_port(folder, serve, tab):
    with serve(folder) as first:
        page = tab(first)
        until_saved(page)
    enter(page, "phi, row 2", "38")
    with socket.create_server(("127.0.0.1", first.parts.port)), serve(folder) as second:
        page.locator("#address").fill(second.address)
        with page.context.expect_page() as opening:
            page.get_by_role("button", name="Resume").click()
        until_saved(opening.value)
        assert (text_of(folder), opening.value.url) == (TYPED, second.address)


def test_undo_never_reverts_an_edit_made_elsewhere_and_the_history_does_on_request(folder, serve, tab):
    theirs = edited("phi: 30", "phi: 28", text=TYPED)
    with serve(folder) as server:
        page = tab(server)
        enter(page, "phi, row 2", "38")
        until_saved(page)
        write(folder, theirs)
        expect(page.get_by_label("phi, row 1")).to_have_value("28")
        page.get_by_role("button", name="Undo").click()
        expect(page.locator("#notice")).to_contain_text("Nothing to undo")
        page.get_by_role("tab", name="Text").click()
        retype(page, "toe: 500", "toe: 499")
        for _ in range(3):
            page.keyboard.press("ControlOrMeta+z")
        until_saved(page)
        assert text_of(folder) == theirs
        page.get_by_role("button", name="History").click()
        page.locator("#version").select_option(index=len(server.ask("history")["moments"]) - 1)
        expect(page.locator("dialog pre")).to_contain_text(["phi: 33", "phi: 38"])
        page.locator("#restore").click()
        until_saved(page)
        assert (text_of(folder), [path.name for path in folder.iterdir()]) == (SMALL, ["project.yaml"])


def test_a_paste_names_what_it_would_overwrite_or_remove_and_waits(folder, serve, tab):
    with serve(folder) as server:
        page = tab(server)
        paste_in(page, "name, row 1", "Couche\tToit (m)\tγ (kN/m³)\tφ' (°)\nSable\t509,9\t20\t27\n")
        expect(page.locator("dialog tr", has_text="Sable")).to_have_text(
            ["1 – Sablephi3027", "1 – Sableem10value removed", "1 – Sablealpha0.33value removed"]
        )
        expect(page.locator("dialog tr", has_text="2 – Grave")).to_have_count(6)
        page.keyboard.press("Escape")
        until_saved(page)
        assert text_of(folder) == SMALL


def test_a_table_whose_rows_may_have_moved_takes_no_key(folder, serve, tab):
    with serve(folder) as server:
        page = tab(server)
        held = []
        page.route("**/do/edit", lambda route: held.append(route), times=1)
        page.get_by_role("button", name="Delete the row").first.click()
        page.get_by_label("phi, row 1").focus()
        page.keyboard.type("45")
        expect(page.locator("#notice")).to_contain_text("did not take this")
        held[0].continue_()
        until_saved(page)
        assert ("Sable" in text_of(folder), "phi: 33" in text_of(folder)) == (False, True)
