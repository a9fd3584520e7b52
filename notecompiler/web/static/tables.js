// Layers, supports and stages as tables. The program turns each edit into a change of the text.
import { ask, oneAtATime } from "./api.js";
import { byId, element, labels, notify } from "./dom.js";
import { showHelp } from "./editor.js";
import { Edits } from "./edits.js";

export class Tables {
  kind = null;
  wall = null;
  problems = [];
  #layout = "";
  #columns = {}; // those on show never move nor go, so that a value is typed under the heading that the user saw
  #queue;
  #isDrawn = false; // whether the cells were filled from the text as it now is
  #isLocked = false; // rows may have moved since they were drawn, so that an edit could reach the wrong one
  #isWriting = false;
  #editOf = new WeakMap(); // for each cell, the edit that types in it

  /** `onState` is called whenever `isAhead`, `isBehind` or `awaitsUser` may have changed. */
  constructor(editor, onState) {
    this.editor = editor;
    this.onState = onState;
    this.refresh = oneAtATime(() => this.#refresh());
    this.#queue = new Edits(editor, (text) => this.#write(text), () => this.#onQueue());
  }

  open(kind) {
    if (kind === this.kind) return;
    this.#accept(this.typing);
    this.kind = kind;
    this.#columns = {};
    this.#layout = "";
    byId("tables").replaceChildren();
    this.#redraw();
  }

  /** The cell that holds something typed, and not yet accepted. */
  get typing() {
    const input = document.activeElement;
    return this.#editOf.has(input) && input.value !== input.defaultValue ? input : null;
  }

  /** All that was done in the tables and is not in the text, the cell that is being typed included. */
  get edits() {
    const typed = this.typing ? [{ ...this.#editOf.get(this.typing), cells: this.typing.value }] : [];
    return [...this.#queue.waiting, ...typed];
  }

  get isAhead() {
    return this.edits.length > 0;
  }

  /** Whether the cells on show may differ from the text. */
  get isBehind() {
    return this.kind !== null && !this.#isDrawn;
  }

  get awaitsUser() {
    return this.typing !== null || this.#queue.isAsking;
  }

  /** Resolves once all that was typed is in the text. Rejects if the program is out of reach. */
  commit() {
    this.#accept(this.typing);
    return this.#queue.send();
  }

  /** Takes up the `edits` of another page. */
  resume(edits) {
    for (const edit of edits) this.#queue.add(edit);
  }

  /** Makes again the requests that failed. */
  async catchUp() {
    await this.#queue.send();
    if (this.isBehind) await this.refresh();
  }

  textChanged() {
    if (!this.#isWriting) this.#lock(true);
    this.#redraw();
  }

  /** The latest edit is undone, whether or not it has reached the text. */
  undo() {
    if (!this.#queue.waiting.length) return this.editor.undo();
    this.#lock(true);
    this.#queue.dropLast();
  }

  redo() {
    if (!this.#queue.waiting.length) this.editor.redo();
  }

  #write(text) {
    this.#isWriting = true;
    this.editor.text = text;
    this.#isWriting = false;
  }

  #onQueue() {
    byId("editor").inert = this.#queue.waiting.length > 0; // their rows are those of the text as it stands
    this.#redraw();
  }

  #redraw() {
    this.#isDrawn = false;
    this.onState();
    this.refresh().catch(() => {}); // the next pulse tries again
  }

  #lock(isLocked) {
    this.#isLocked = isLocked;
    byId("tables").ariaBusy = isLocked;
    for (const input of byId("tables").querySelectorAll("input:not(.from-file)")) input.readOnly = isLocked;
    for (const button of byId("tables").querySelectorAll(".tools button")) button.ariaDisabled = isLocked;
  }

  /** Says so if the table is locked. The cell is left, so that the end of a number is not taken without its start. */
  #refuses() {
    if (!this.#isLocked) return false;
    if (this.#editOf.has(document.activeElement)) document.activeElement.blur();
    notify(labels.tableWaits);
    return true;
  }

  #accept(input) {
    if (!input || input.value === input.defaultValue) return;
    input.defaultValue = input.value;
    notify([]);
    this.#queue.add({ ...this.#editOf.get(input), cells: input.value });
  }

  /** Makes an edit that may move rows. */
  #reshape(table, edit) {
    this.#accept(this.typing);
    this.#lock(true);
    notify([]);
    this.#queue.add(editIn(table, edit));
  }

  async #refresh() {
    if (!this.kind || this.#queue.waiting.length) return; // the end of the last edit asks again
    const text = this.editor.text;
    const { tables } = await ask("tables", { text, columns: this.#columns });
    if (!this.kind || this.#queue.waiting.length || text !== this.editor.text) return;
    const ofKind = tables.filter(({ kind }) => kind === this.kind);
    const ofWall = ofKind.filter(({ key }) => key[0] === "walls" && key[1] === this.wall);
    const shown = ofWall.length ? ofWall : ofKind;
    for (const table of shown) this.#columns[table.key.join(".")] = table.columns.map(({ key }) => key);
    const layout = JSON.stringify([this.kind, shown.map(({ rows, ...rest }) => [rest, rows.length])]);
    if (layout !== this.#layout) this.#layOut(shown);
    this.#layout = layout;
    for (const [index, table] of shown.entries()) this.#fill(index, table);
    this.#isDrawn = !this.#queue.waiting.length;
    this.#lock(false);
    this.onState();
  }

  /** What is being typed in a cell, its selection and the focus outlive a new layout of the same table. */
  #layOut(tables) {
    const old = document.activeElement;
    const { id, value, defaultValue, selectionStart, selectionEnd } = old;
    const edit = this.typing && this.edits.at(-1);
    old.onchange = old.onblur = null; // a browser may take its removal for the end of the typing
    const parts = tables.flatMap((table, index) => this.#table(table, index));
    byId("tables").replaceChildren(...(parts.length ? parts : [element("p", { class: "quiet" }, labels.noTable)]));
    const again = id && byId("tables").querySelector(`#${id}`);
    if (!again || again.dataset.place !== old.dataset.place) return edit && this.#queue.add(edit);
    again.focus();
    if (again.tagName !== "INPUT") return;
    Object.assign(again, { defaultValue, value });
    again.setSelectionRange(selectionStart, selectionEnd);
  }

  #fill(index, table) {
    const faults = this.problems.filter(({ level }) => level === "error").map(({ key }) => JSON.stringify(key));
    for (const [row, cells] of table.rows.entries()) {
      for (const [column, typed] of cells.entries()) {
        const text = typed.replace(/[\r\n]+/g, " "); // a cell holds one line
        const input = byId(`cell-${index}-${row}-${column}`);
        if (input !== this.typing && input.value !== text) {
          const wasSelected = input.selectionStart === 0 && input.selectionEnd === input.value.length;
          input.value = text;
          if (wasSelected && input === document.activeElement) input.select();
        }
        input.defaultValue = text;
        input.style.minWidth = `${Math.min(text.length, 28) + 2.5}ch`;
        const key = [...table.key, table.kind === "supports" ? cells[0] : row, ...table.columns[column].key.split(".")];
        input.ariaInvalid = faults.includes(JSON.stringify(key));
      }
    }
  }

  #table(table, index) {
    const headings = table.columns.map(({ label, unit, key }) =>
      element("th", { scope: "col", title: key }, label, unit && element("small", {}, unit)),
    );
    const header = element("tr", {}, element("td", { class: "tools" }), ...headings);
    const rows = table.rows.map((cells, row) =>
      element(
        "tr",
        {},
        element("td", { class: "tools" }, ...(table.file ? [] : this.#tools(table, index, row))),
        ...cells.map((_, column) => element("td", {}, this.#cell(table, index, row, column))),
      ),
    );
    const lists = table.columns.map(({ choices }, column) =>
      element("datalist", { id: `list-${index}-${column}` }, ...choices.map((value) => element("option", { value }))),
    );
    const add = () => this.#reshape(table, { action: "insert", row: Number.MAX_SAFE_INTEGER });
    const buttons = table.file
      ? [element("span", { class: "quiet" }, `${labels.inFile} `, element("code", {}, table.file))]
      : [
          element("button", { id: `add-${index}`, click: add }, labels.addRow),
          element("button", { id: `undo-${index}`, click: () => this.undo() }, labels.undo),
        ];
    return [
      element("h2", {}, element("span", {}, table.key[1]), ...buttons),
      element("div", { class: "grid" }, element("table", {}, header, ...rows), ...lists),
    ];
  }

  #tools(table, index, row) {
    const tool = (action, sign, name) => {
      const click = ({ detail }) => detail < 2 && !this.#refuses() && this.#reshape(table, { action, row }); // a double click is one
      return element("button", { id: `${action}-${index}-${row}`, title: name, "aria-label": name, click }, sign);
    };
    return [table.kind !== "supports" && tool("insert", "+", labels.insertRow), tool("delete", "×", labels.deleteRow)];
  }

  #cell(table, index, row, column) {
    const heading = table.columns[column];
    const commit = ({ target }) => this.#accept(target);
    const paste = (event) => {
      const cells = event.clipboardData.getData("text/plain");
      if (table.file) return;
      if (this.#refuses()) return event.preventDefault();
      if (!/[\t\n]/.test(cells.replace(/\r?\n$/, ""))) return;
      event.preventDefault();
      event.target.value = event.target.defaultValue;
      this.#reshape(table, { action: "paste", row, column: heading.key, cells });
    };
    const keydown = (event) => {
      const isTyped = /^(.|Backspace|Delete)$/u.test(event.key) && !event.ctrlKey && !event.metaKey;
      if (isTyped && this.#refuses()) return event.preventDefault();
      if (event.key === "Escape") event.target.value = event.target.defaultValue;
      if (event.key === "Enter") commit(event);
      const steps = heading.choices.length ? { Enter: 1 } : { Enter: 1, ArrowDown: 1, ArrowUp: -1 };
      if (!(event.key in steps)) return;
      event.preventDefault();
      byId(`cell-${index}-${row + steps[event.key]}-${column}`)?.select();
    };
    const input = element("input", {
      id: `cell-${index}-${row}-${column}`,
      "data-place": [...table.key, heading.key].join("."),
      "aria-label": `${heading.label}, ${labels.row} ${row + 1}`,
      class: heading.is_number ? "number" : null,
      list: heading.choices.length ? `list-${index}-${column}` : null,
      readonly: table.file ? "" : null,
      spellcheck: false,
      autocomplete: "off",
      size: 1,
      focus: () => showHelp(heading.help ? heading : null, labels.pasteHint),
      paste,
      keydown,
    });
    input.classList.toggle("from-file", Boolean(table.file));
    this.#editOf.set(input, editIn(table, { action: "type", row, column: heading.key }));
    input.onchange = commit;
    input.onblur = commit; // no `change` comes if the cell is typed back to what it held when it was entered
    return input;
  }
}

function editIn(table, edit) {
  return { key: table.key, columns: table.columns.map(({ key }) => key), ...edit };
}
