// Starts the page, and joins its parts.
import { ask, debounced } from "./api.js";
import * as dialogs from "./dialogs.js";
import { byId, element, failure, labels, moveWithArrows, notify } from "./dom.js";
import { Drafts } from "./drafts.js";
import { Editor, showHelp } from "./editor.js";
import { Results } from "./results.js";
import { Sync } from "./sync.js";
import { Tables } from "./tables.js";

const TYPING_PAUSE = 90; // ms before a save
const PULSE = 300; // ms between two looks at the files
const pause = () => new Promise((resolve) => setTimeout(resolve, PULSE));
const ignore = () => {}; // the next pulse tries again, and says if the program is gone

const hello = await ask("hello");
Object.assign(labels, hello.labels);
document.documentElement.lang = hello.language;
for (const named of document.querySelectorAll("[data-label]")) named.textContent = labels[named.dataset.label];
for (const named of document.querySelectorAll("[data-name]")) named.ariaLabel = labels[named.dataset.name];
await untilThereIsAProject();
await edit(await ask("read"));

async function untilThereIsAProject() {
  const start = (kind) => ask("start", { kind }).catch((error) => notify(failure(error), true));
  const card = ([kind, title, text]) =>
    element("button", { "data-kind": kind, click: () => start(kind) }, element("b", {}, title), text);
  byId("starters").append(...hello.starters.map(card));
  while (!(await ask("pulse")).version) {
    byId("welcome").hidden = false;
    await pause();
  }
  byId("welcome").hidden = true;
}

async function edit(file) {
  let sync = null;
  const drafts = new Drafts(hello.project, () => sync && look());
  const leftBehind = await drafts.find(hello.closed);
  document.querySelector("main").hidden = byId("buttons").hidden = false;
  const saveSoon = debounced(() => sync.settle(), TYPING_PAUSE);
  const editor = new Editor(file.text ?? "", hello.phrases, () => {
    tables.textChanged();
    saveSoon();
  });
  const tables = new Tables(editor, () => sync.showStatus());
  sync = new Sync(editor, tables, drafts, file, () => results.refresh().catch(ignore));
  const results = new Results(onShown, (problem) => {
    if (!problem.line) return;
    openTab("text");
    editor.goTo(problem);
  });

  function onShown(view) {
    if (view.version === sync.file.version && !sync.isDirty) editor.mark(view.problems);
    Object.assign(tables, { wall: view.results?.wall, problems: view.problems });
    tables.refresh().catch(ignore);
  }

  function openTab(name) {
    for (const tab of byId("tabs").children) {
      tab.ariaSelected = tab.dataset.tab === name;
      tab.tabIndex = tab.dataset.tab === name ? 0 : -1;
    }
    tables.open(name === "text" ? null : name);
    byId("editor").hidden = name !== "text";
    byId("tables").hidden = name === "text";
    document.body.classList.toggle("with-tables", name !== "text");
    showHelp(null, name === "text" ? labels.hint : labels.pasteHint);
  }

  async function saveNow() {
    await tables.commit().catch(ignore);
    await sync.settle();
  }

  /** Looks at the files once, and takes up whatever a failed request has left undone. */
  async function look() {
    try {
      const { version, stamp, progress } = await ask("pulse");
      sync.isOffline = false;
      dialogs.showProgress(progress);
      tables.catchUp().catch(ignore);
      await sync.noticed(version);
      // A long calculation is not waited for, so that an edit made elsewhere shows meanwhile.
      if (stamp !== results.view?.stamp && !results.isBusy) results.refresh().catch(ignore);
    } catch {
      sync.isOffline = true;
    }
  }

  /** A button works on the file, so it waits until the file holds what the page shows. */
  function onceSaved(id, work) {
    byId(id).addEventListener("click", async () => {
      await saveNow();
      await results.refresh().catch(ignore);
      if (sync.hasUnsavedWork) notify(labels.unsaved);
      else if (!byId(id).disabled && results.view) work();
    });
  }

  for (const tab of byId("tabs").children) tab.addEventListener("click", () => openTab(tab.dataset.tab));
  for (const id of ["tabs", "parts", "stages", "checks"]) moveWithArrows(byId(id));
  for (const kind of ["pdf", "docx", "xlsx"]) onceSaved(kind, () => dialogs.download(kind));
  onceSaved("size", () => dialogs.showSizing(results.view.results.wall, editor));
  onceSaved("compare", dialogs.showComparison);
  for (const drawing of document.querySelectorAll(".drawing")) {
    drawing.title = labels.enlarge;
    drawing.addEventListener("click", () => dialogs.showDrawing(drawing, results.view.stale));
  }
  byId("close").addEventListener("click", () => byId("dialog").close());
  byId("history").addEventListener("click", async () => {
    await saveNow();
    if (tables.isAhead) notify(labels.unsaved);
    else dialogs.showHistory(editor);
  });
  byId("address").placeholder = labels.newAddress;
  byId("offline").addEventListener("submit", (event) => {
    event.preventDefault();
    drafts.handOver(byId("address").value.trim(), sync.unsavedWork);
  });
  addEventListener("beforeunload", (event) => sync.hasUnsavedWork && event.preventDefault());
  addEventListener("pagehide", () => drafts.leave(sync.unsavedWork));
  addEventListener("pageshow", (event) => event.persisted && location.reload()); // its work was handed in as it left
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") notify([]);
    const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
    const undoesText = ["z", "y"].includes(key) && !event.defaultPrevented && !tables.typing && !byId("dialog").open;
    if (key === "s") saveNow();
    else if (undoesText && !event.target.closest(".cm-editor, #offline")) tables[key === "y" || event.shiftKey ? "redo" : "undo"]();
    else return;
    event.preventDefault();
  });
  for (const name of ["input", "keydown", "focusout"]) byId("tables").addEventListener(name, () => sync.showStatus());
  openTab("text");
  if (leftBehind) {
    sync.recover(leftBehind);
    notify(labels.recovered, true);
  }
  sync.showStatus();

  for (;;) {
    await look();
    await pause();
  }
}
