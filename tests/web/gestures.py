"""What the tests do in the page, as a user would."""

from playwright.sync_api import expect

expect.set_options(timeout=30_000)


def text_of(folder):
    return (folder / "project.yaml").read_text(encoding="utf-8")


def retype(page, old, new):
    """With the keyboard: the editor's search selects the old text."""
    page.locator(".cm-content").focus()
    page.keyboard.press("ControlOrMeta+f")
    page.locator(".cm-search [name=search]").fill(old)
    for key in ("End", "Enter", "Escape"):
        page.keyboard.press(key)
    page.keyboard.insert_text(new)


def until_saved(page):
    expect(page.locator("#saving")).to_have_text("Saved")


def type_in(page, cell, text):
    """The cell is neither accepted nor left."""
    expect(page.get_by_label(cell, exact=True)).to_be_editable()
    page.get_by_label(cell, exact=True).select_text()
    page.keyboard.type(text)


def paste_in(page, cell, text):
    expect(page.get_by_label(cell, exact=True)).to_be_editable()
    page.evaluate("cells => navigator.clipboard.writeText(cells)", text)
    page.get_by_label(cell, exact=True).press("ControlOrMeta+v")
