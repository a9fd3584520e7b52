// Keeps the editor and the file the same. Where both have changed, the user chooses, and nothing is saved till then.
import { ask, isOutOfReach, oneAtATime } from "./api.js";
import { differences } from "./differences.js";
import { byId, element, failure, labels, notify } from "./dom.js";

export class Sync {
  #isInConflict = false;
  #conflictShown = null;
  #hasFailed = false;
  #isOffline = false;
  #unconfirmed = null; // a text that was sent and has had no answer: the file may hold it, or not

  /** `file` is the text and the version that the editor starts from. `drafts` keeps whatever is not saved. */
  constructor(editor, tables, drafts, file, onSaved) {
    this.editor = editor;
    this.tables = tables;
    this.drafts = drafts;
    this.file = { text: file.text ?? "", version: file.version };
    this.onSaved = onSaved;
    this.settle = oneAtATime(() => this.#settle());
  }

  get isDirty() {
    return this.editor.text !== this.file.text;
  }

  /** Whether something that the user did may not be in the file. */
  get hasUnsavedWork() {
    return this.isDirty || this.#unconfirmed !== null || this.tables.isAhead;
  }

  /** All that another page needs to finish saving, or null if there is nothing to save. */
  get unsavedWork() {
    if (!this.hasUnsavedWork) return null;
    return { text: this.editor.text, base: this.file.version, unconfirmed: this.#unconfirmed, edits: this.tables.edits };
  }

  /** Takes up the `unsavedWork` of another page. If the file has changed since, that ends in a conflict. */
  recover({ text, base, unconfirmed, edits }) {
    if (base !== this.file.version) this.file = { text: null, version: base };
    this.#unconfirmed = unconfirmed;
    this.editor.text = text;
    this.tables.resume(edits);
    this.settle();
  }

  set isOffline(isOffline) {
    if (isOffline === this.#isOffline) return;
    this.#isOffline = isOffline;
    byId("offline").hidden = !isOffline;
    this.showStatus();
  }

  /** The one place that says "Saved": it does so only when what the page shows is what the file holds. */
  showStatus() {
    const isUnderWay = this.hasUnsavedWork || this.tables.isBehind;
    const isStuck = this.#isInConflict || (isUnderWay && (this.#hasFailed || this.#isOffline));
    if (isStuck || this.tables.awaitsUser) byId("saving").textContent = labels.unsaved;
    else byId("saving").textContent = isUnderWay ? labels.saving : labels.saved;
    document.body.classList.toggle("unsaved", isStuck); // the results are the file's, and not those of this text
    this.drafts.keep(this.unsavedWork);
  }

  /** Called with the file's version as the program last saw it. It may predate a save, so it is only a hint. */
  async noticed(version) {
    if (version !== this.file.version || this.#isInConflict || this.#hasFailed) await this.settle();
  }

  async #settle() {
    try {
      if (this.#unconfirmed !== null) await this.#confirm();
      if (this.#isInConflict || !this.isDirty || !(await this.#save())) await this.#load();
      this.#hasFailed = false;
    } catch (error) {
      if (!isOutOfReach(error) && !this.#hasFailed) notify(failure(error), true);
      this.#hasFailed = true;
    }
    this.showStatus();
  }

  /** Finds out whether the save that had no answer was made, so that it is not taken for an edit made elsewhere. */
  async #confirm() {
    const theirs = await ask("read");
    if (theirs.text === this.#unconfirmed) this.file = theirs;
    this.#unconfirmed = null;
  }

  /** False if the file has changed since the text was read from it. */
  async #save() {
    const text = this.editor.text;
    this.#unconfirmed = text;
    this.showStatus();
    try {
      const { version } = await ask("save", { text, base: this.file.version, page: this.drafts.page });
      this.file = { text, version };
      this.#unconfirmed = null;
    } catch (error) {
      if (error.status !== 409) throw error;
      this.#unconfirmed = null;
      return false;
    }
    this.onSaved();
    return true;
  }

  async #load() {
    const theirs = await ask("read");
    if (theirs.version === this.file.version && theirs.text !== null) {
      return this.#resolve({ text: this.file.text ?? theirs.text, version: theirs.version });
    }
    // A cell goes into the text that it was typed against, and never into rows that have moved since.
    while (!this.#isInConflict && this.tables.isAhead) await this.tables.commit();
    const isSame = theirs.text === this.editor.text;
    if (isSame) return this.#resolve(theirs);
    if (theirs.text === null || this.hasUnsavedWork) return this.#showConflict(theirs);
    notify(labels.reloaded);
    this.#take(theirs);
  }

  #take(theirs) {
    this.editor.startAgainFrom(theirs.text);
    this.#resolve(theirs);
    this.showStatus();
  }

  /** The text that is given up goes into the history first. */
  async #giveWayTo(theirs, button) {
    button.disabled = true;
    try {
      await this.tables.commit();
      const text = this.editor.text;
      await ask("keep", { text });
      const isSameChoice = this.#conflictShown?.version === theirs.version && text === this.editor.text;
      if (isSameChoice && !this.tables.isAhead) this.#take(theirs);
    } catch (error) {
      notify(failure(error), true);
    }
    button.disabled = false;
  }

  #resolve(file) {
    const wasWaiting = this.#isInConflict;
    this.file = file;
    this.#isInConflict = false;
    this.#conflictShown = null;
    byId("conflict").hidden = true;
    if (wasWaiting || this.isDirty) this.settle();
  }

  #showConflict(theirs) {
    this.#isInConflict = true;
    const mine = this.editor.text;
    if (this.#conflictShown?.version === theirs.version && this.#conflictShown.mine === mine) return;
    this.#conflictShown = { version: theirs.version, mine };
    const isGone = theirs.text === null;
    const choices = [
      (!isGone || !theirs.version) && element("button", { id: "keep-mine", click: () => this.#resolve(theirs) }, labels.keepMine),
      !isGone && element("button", { id: "take-theirs", click: ({ target }) => this.#giveWayTo(theirs, target) }, labels.takeTheirs),
    ];
    byId("conflict").replaceChildren(
      element("p", {}, element("span", {}, isGone ? labels.deleted : labels.conflict), ...choices),
      isGone ? "" : differences(mine, labels.mine, theirs.text, labels.theirs),
    );
    byId("conflict").hidden = false;
  }
}
