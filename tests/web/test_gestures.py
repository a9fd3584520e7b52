"""Once the page says that it has saved, what it shows is what the file holds, and that is what the user did.

Seeded sequences of gestures run in Chromium, over requests that are slow, lost, or made and never answered.
`GESTURE_SEEDS=20` runs more of them.
"""

import os
import random
from copy import deepcopy

import pytest
import yaml
from playwright.sync_api import expect

from tests.helpers import SMALL, write
from tests.web.gestures import paste_in, text_of, type_in, until_saved

COLUMNS = ("phi", "c")  # side by side in the table
UNRELIABLE_REQUESTS = """seed => {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const sometimesWait = () => new Promise((done) => setTimeout(done, random() < 0.25 ? 250 * random() : 0));
  const sound = window.fetch;
  window.fetch = async (...request) => {
    const fate = random();
    await sometimesWait();
    if (fate < 0.08) throw new TypeError("the request is lost");
    const answer = await sound(...request);
    await sometimesWait();
    if (fate < 0.16) throw new TypeError("the answer is lost");
    return answer;
  };
}"""
# The status and all that is on show are read in one instant.
WATCH = """async () => {
  const { EditorView } = await import("./vendor/codemirror.js");
  const editor = EditorView.findFromDOM(document.querySelector(".cm-editor"));
  const cells = (name) => document.querySelectorAll(`#tables [aria-label^="${name}, row"]`);
  const column = (name) => [...cells(name)].map((cell) => cell.value);
  window.shown = () => ({
    status: document.getElementById("saving").textContent,
    text: editor.state.doc.toString(),
    cells: { phi: column("phi"), c: column("c") },
  });
}"""


def layers_in(text):
    layers = yaml.load(text, yaml.BaseLoader)["soils"]["site"]
    return [{column: layer.get(column, "") for column in COLUMNS} for layer in layers]


class User:
    """Makes gestures, and works out apart from the page what the layers should then be."""

    def __init__(self, page, folder, seed):
        self.page = page
        self.folder = folder
        self.random = random.Random(seed)
        self.layers = layers_in(SMALL)
        self.comments = []
        self.undoable = []
        self.count = 100

    def new_value(self):
        self.count += 1
        return str(self.count)

    def any_cell(self):
        row = self.random.randrange(len(self.layers))
        column = self.random.choice(COLUMNS)
        return row, column, f"{column}, row {row + 1}"

    def step(self, kind="table"):
        self.undoable.append((kind, deepcopy(self.layers), list(self.comments)))

    def open(self, tab):
        self.page.get_by_role("tab", name=tab, exact=True).click()

    def type_a_cell(self):
        row, column, cell = self.any_cell()
        value = self.new_value()
        type_in(self.page, cell, value)
        assert self.page.evaluate("shown()")["status"] != "Saved"
        ending = self.random.choice(["Enter", "Tab", "Escape", "ControlOrMeta+s", "another tab"])
        if ending == "another tab":
            self.switch_tabs()
        else:
            self.page.keyboard.press(ending)
        if ending != "Escape":
            self.step()
            self.layers[row][column] = value

    def type_the_last_row_and_type_it_back(self):
        cell = f"phi, row {len(self.layers)}"
        old = self.layers[-1]["phi"]
        value = self.new_value()
        type_in(self.page, cell, value)
        self.page.keyboard.press("Enter")
        self.step()
        self.layers[-1]["phi"] = value
        if old:
            type_in(self.page, cell, old)
            self.page.locator("#title").click()
            self.step()
            self.layers[-1]["phi"] = old

    def paste(self):
        row, column, cell = self.any_cell()
        values = [self.new_value(), self.new_value()]
        overwrites = any(layer[column] for layer in self.layers[row : row + 2])
        paste_in(self.page, cell, "\r\n".join(values))
        if overwrites:
            agrees = self.random.random() < 0.7
            self.page.locator("#paste-anyway" if agrees else "#paste-not").click()
            if not agrees:
                return
        self.step()
        if row + 1 == len(self.layers):
            self.layers.append(dict.fromkeys(COLUMNS, ""))
        for layer, value in zip(self.layers[row:], values, strict=False):
            layer[column] = value

    def add_a_row(self):
        row = self.random.randrange(len(self.layers) + 1)
        self.click("#add-0" if row == len(self.layers) else f"#insert-0-{row}")
        self.step()
        self.layers.insert(row, dict.fromkeys(COLUMNS, ""))

    def delete_a_row(self):
        if len(self.layers) > 1:
            row = self.random.randrange(len(self.layers))
            self.click(f"#delete-0-{row}")
            self.step()
            del self.layers[row]

    def click(self, button):
        expect(self.page.locator("#tables")).to_have_attribute("aria-busy", "false")
        self.page.locator(button).click()

    def undo(self):
        if self.random.random() < 0.5:
            self.page.locator("#undo-0").click()
        else:
            self.page.keyboard.press("ControlOrMeta+z")
        if self.undoable:
            _, self.layers, self.comments = self.undoable.pop()

    def switch_tabs(self):
        self.open(self.random.choice(["Text", "Supports", "Stages"]))
        self.open("Layers")

    def type_in_the_text(self):
        if self.undoable and self.undoable[-1][0] == "text":
            return  # whether two are undone as one depends on the time between them
        self.open("Text")
        self.page.locator(".cm-scroller").click()
        self.page.keyboard.press("ControlOrMeta+Home")
        self.step("text")
        self.comments.insert(0, f"# {self.new_value()}")
        self.page.keyboard.insert_text(f"{self.comments[0]}\n")
        self.open("Layers")

    def edit_elsewhere(self):
        """A layer comes in above the others, sometimes while a cell is being typed."""
        until_saved(self.page)
        row, column, cell = self.any_cell()
        mine = self.new_value()
        theirs = self.new_value()
        choice = self.random.choice([None, "#keep-mine", "#take-theirs"])
        if choice:
            type_in(self.page, cell, mine)
        text = text_of(self.folder).replace("  site:\n", f"  site:\n    - {{name: Remblai, phi: {theirs}}}\n")
        write(self.folder / "draft", text).joinpath("project.yaml").replace(self.folder / "project.yaml")
        if choice == "#keep-mine":
            self.page.locator(choice).click()
            self.step()
            self.layers[row][column] = mine
            return
        for _ in range(20 if choice else 0):  # a click whose request is lost leaves the question open
            self.page.locator(choice).click()
            expect(self.page.locator(choice)).to_be_enabled()
            if self.page.locator("#conflict").is_hidden():
                break
        expect(self.page.get_by_label("phi, row 1", exact=True)).to_have_value(theirs)
        self.layers.insert(0, {"phi": theirs, "c": ""})
        self.undoable = []

    def check(self):
        shown = self.page.evaluate("shown()")
        if shown["status"] != "Saved":
            return
        text = text_of(self.folder)
        assert shown["text"] == text
        assert shown["cells"] == {column: [layer[column] for layer in layers_in(text)] for column in COLUMNS}
        assert layers_in(text) == self.layers
        assert [line for line in text.split("\n") if line.startswith("#")] == self.comments


GESTURES = (
    *[User.type_a_cell] * 4,
    *[User.undo] * 3,
    User.type_the_last_row_and_type_it_back,
    User.paste,
    User.add_a_row,
    User.delete_a_row,
    User.switch_tabs,
    User.type_in_the_text,
    User.edit_elsewhere,
)


@pytest.mark.parametrize("seed", range(1, 1 + int(os.environ.get("GESTURE_SEEDS", "2"))))
def test_saved_means_that_the_file_holds_what_is_shown_and_what_was_done(tmp_path, opened, seed):
    page = opened(write(tmp_path / "p"))
    user = User(page, tmp_path / "p", seed)
    user.open("Layers")
    until_saved(page)
    page.evaluate(WATCH)
    page.evaluate(UNRELIABLE_REQUESTS, seed * 7919)
    for _ in range(40):
        gesture = user.random.choice(GESTURES)
        print(gesture.__name__)  # shown if the test fails
        gesture(user)
        if user.random.random() < 0.3:
            until_saved(page)
        user.check()
    until_saved(page)
    user.check()
