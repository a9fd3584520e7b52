// The text of the project, with completion, help and errors from the program.
import { ask, debounced } from "./api.js";
import { byId, element, labels, notify } from "./dom.js";
import * as cm from "./vendor/codemirror.js";

const colours = cm.HighlightStyle.define([
  { tag: [cm.tags.propertyName, cm.tags.definition(cm.tags.propertyName)], color: "#1f4e79" },
  { tag: cm.tags.comment, color: "#66727f", fontStyle: "italic" },
  { tag: [cm.tags.labelName, cm.tags.special(cm.tags.string)], color: "#7a4a9e" },
  { tag: [cm.tags.separator, cm.tags.brace, cm.tags.squareBracket], color: "#66727f" },
]);

async function complete(context) {
  if (!context.explicit && !context.matchBefore(/[\p{L}_][\p{L}\d_ -]*$/u)) return null;
  const { word, options } = await ask("complete", { before: context.state.sliceDoc(0, context.pos) });
  return { from: context.pos - word.length, options };
}

export function showHelp(meaning, hint = labels.hint) {
  if (!meaning) return byId("help").replaceChildren(hint);
  const fallback = meaning.default && `${labels.default} ${meaning.default}`;
  const facts = [meaning.bounds, fallback].filter(Boolean).join(" · ");
  const unit = meaning.unit ? ` (${meaning.unit}) ` : " ";
  byId("help").replaceChildren(element("code", {}, meaning.key), unit, meaning.help, " ", element("i", {}, facts));
}

export class Editor {
  #wasChangedElsewhere = false;

  constructor(text, phrases, onChange) {
    const explainSoon = debounced(() => this.explain().catch(() => {}), 120);
    const keys = [{ key: "Tab", run: cm.acceptCompletion }, cm.indentWithTab, { key: "Mod-z", run: () => this.undo() }];
    this.extensions = [
      cm.lintGutter(),
      cm.lineNumbers(),
      cm.history(),
      cm.drawSelection(),
      cm.highlightActiveLine(),
      cm.bracketMatching(),
      cm.EditorView.lineWrapping,
      cm.yaml(),
      cm.indentUnit.of("  "),
      cm.syntaxHighlighting(colours),
      cm.autocompletion({ override: [complete], icons: false }),
      cm.keymap.of([...keys, ...cm.defaultKeymap, ...cm.historyKeymap, ...cm.searchKeymap, ...cm.lintKeymap]),
      cm.EditorState.phrases.of(phrases),
      cm.EditorView.contentAttributes.of({ "aria-label": labels.editor }),
      cm.EditorView.updateListener.of((update) => {
        if (update.docChanged) onChange();
        if (update.selectionSet) explainSoon();
      }),
    ];
    this.view = new cm.EditorView({ parent: byId("editor"), doc: text, extensions: this.extensions });
    showHelp(null);
  }

  get text() {
    return this.view.state.doc.toString();
  }

  /** As one step that can be undone. Only what differs is replaced, so the cursor and the scroll stay. */
  set text(text) {
    const old = this.text;
    const shortest = Math.min(old.length, text.length);
    let start = 0;
    let end = 0;
    while (start < shortest && old[start] === text[start]) start++;
    while (end < shortest - start && old.at(-1 - end) === text.at(-1 - end)) end++;
    const changes = { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
    if (old !== text) this.view.dispatch({ changes, annotations: cm.isolateHistory.of("full") });
  }

  /** Shows a text that was written elsewhere. Nothing before it can be undone, or that edit would be undone too. */
  startAgainFrom(text) {
    this.text = text;
    const { doc, selection } = this.view.state;
    const scroll = this.view.scrollSnapshot();
    this.view.setState(cm.EditorState.create({ doc, selection, extensions: this.extensions }));
    this.view.dispatch({ effects: scroll });
    this.#wasChangedElsewhere = true;
  }

  /** Returns true, which tells CodeMirror that the key is dealt with. */
  undo() {
    if (!cm.undo(this.view) && this.#wasChangedElsewhere) notify(labels.nothingToUndo);
    return true;
  }

  redo() {
    cm.redo(this.view);
  }

  async explain() {
    const { doc, selection } = this.view.state;
    const at = selection.main.head;
    const typing = { before: doc.sliceString(0, at), after: doc.sliceString(at, doc.lineAt(at).to) };
    const { meaning } = await ask("explain", typing);
    if (!byId("editor").hidden) showHelp(meaning);
  }

  #position({ line, column }) {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + Math.max(column - 1, 0), to);
  }

  goTo(problem) {
    const anchor = this.#position(problem);
    this.view.dispatch({ selection: { anchor }, effects: cm.EditorView.scrollIntoView(anchor, { y: "center" }) });
    this.view.focus();
  }

  mark(problems) {
    const { state } = this.view;
    const diagnostics = problems
      .filter((problem) => problem.line)
      .map((problem) => {
        const from = this.#position(problem);
        const [token] = state.sliceDoc(from, state.doc.lineAt(from).to).match(/^[^\s:,}\]]*/);
        const message = [problem.cause, problem.remedy].filter(Boolean).join("\n");
        return { from, to: from + token.length, severity: problem.level, message };
      });
    this.view.dispatch(cm.setDiagnostics(state, diagnostics));
  }
}
