// What opens over the page: a worked calculation, a drawing, a sizing, a comparison, the history, a question; and the downloads.
import { ask, request } from "./api.js";
import { differences } from "./differences.js";
import { byId, element, failure, labels, notify, plainTable, setMarkup } from "./dom.js";

function open(title, kind, ...content) {
  byId("dialog-title").textContent = title;
  byId("dialog").className = kind;
  byId("dialog-body").replaceChildren(...content.filter(Boolean));
  if (!byId("dialog").open) byId("dialog").showModal();
}

const working = () => element("p", { class: "working" }, element("span", {}, labels.working), element("progress"));

/** Fills `target` with what `work` makes, or with why it could not. */
async function fill(target, work) {
  const waiting = working();
  target.replaceChildren(waiting);
  const made = await work().catch(failure);
  if (target.contains(waiting)) target.replaceChildren(...made);
}

export function showProgress(progress) {
  if (!progress) return;
  const [task, done, total] = progress;
  for (const line of document.querySelectorAll(".working")) {
    line.firstChild.textContent = `${task}…`;
    line.lastChild.replaceWith(element("progress", total ? { value: done, max: total } : {}));
  }
}

export function showWorked(part, check, isStale) {
  const body = element("div");
  open(labels.worked, "worked", isStale && element("p", { class: "banner" }, labels.stale), body);
  fill(body, async () => {
    const { html } = await ask("worked", { part, check: check.id });
    return [setMarkup(element("article", { lang: "fr" }), html)];
  });
}

export function showDrawing(drawing, isStale) {
  const warning = isStale && element("p", { class: "banner" }, labels.stale);
  open(drawing.ariaLabel, "wide", warning, drawing.firstChild.cloneNode(true));
}

export function showSizing(wall, editor) {
  const profiles = element("input", { id: "profiles", placeholder: labels.sizeProfiles, "aria-label": labels.sizeProfiles });
  const anchors = element("input", { id: "anchors", type: "checkbox" });
  const button = element("button", { id: "search", class: "primary" }, labels.search);
  const body = element("div");
  const apply = async (search, design) => {
    try {
      const text = editor.text;
      const answer = await ask("apply", { text, search, design });
      if (text !== editor.text) return apply(search, design); // an edit made elsewhere came in meanwhile
      editor.text = answer.text;
      byId("dialog").close();
      notify(labels.applied);
    } catch (error) {
      body.replaceChildren(...failure(error));
    }
  };
  const search = async () => {
    const sized = await ask("size", { wall, profiles: profiles.value, anchors: anchors.checked });
    const { header, rows, remarks, warnings } = sized;
    const choice = (design) => element("button", { class: "apply", click: () => apply(sized.search, design) }, labels.apply);
    const table = plainTable([...header, ""], rows.map((row, design) => [...row, choice(design)]));
    return [
      ...(rows.length ? [table] : []),
      ...remarks.map((remark) => element("p", {}, remark)),
      ...warnings.map((warning) => element("p", { class: "problem warning" }, warning)),
    ];
  };
  const submit = async (event) => {
    event.preventDefault();
    button.disabled = true;
    await fill(body, search);
    button.disabled = false;
    (body.querySelector("button") ?? button).focus();
  };
  const form = element("form", { submit }, profiles, element("label", {}, anchors, labels.sizeAnchors), button);
  open(`${labels.sizeTitle} – ${wall}`, "sizing", form, body);
  button.focus();
}

export function showComparison() {
  const [frame, body] = [element("div"), element("div")];
  const compare = (revision) =>
    fill(body, async () => {
      const { tables } = await ask("compare", { revision });
      const made = tables.map(({ title, header, rows }) => plainTable(header, rows, title));
      return made.length ? made : [element("p", {}, labels.noChange)];
    });
  open(labels.compareTitle, "comparison", frame);
  fill(frame, async () => {
    const { revisions } = await ask("revisions");
    if (!revisions.length) return [element("p", {}, labels.noRevision)];
    const options = revisions.toReversed().map((index) => element("option", { value: index }, index));
    const choice = element("select", { id: "revision", change: () => compare(choice.value) }, ...options);
    compare(choice.value);
    return [element("label", {}, labels.revision, choice), body];
  });
}

/** Lists what a paste would overwrite or remove, and resolves to whether the user agrees. */
export function confirmPaste(losses) {
  const dialog = byId("dialog");
  const rows = losses.map(([row, column, old, pasted]) => [row, column, old, pasted || element("em", {}, labels.lossRemoved)]);
  const refuse = element("button", { id: "paste-not", click: () => dialog.close() }, labels.pasteNot);
  const agree = element("button", { id: "paste-anyway", class: "primary", click: () => dialog.close("paste") }, labels.pasteAnyway);
  const table = plainTable([labels.lossRow, labels.lossColumn, labels.lossOld, labels.lossNew], rows);
  dialog.returnValue = "";
  open(`${labels.pasteTitle} (${losses.length})`, "losses", table, element("p", { class: "choices" }, refuse, agree));
  refuse.focus({ preventScroll: true });
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "paste"), { once: true });
  });
}

export function showHistory(editor) {
  const frame = element("div");
  const body = element("div");
  const restore = (text) => {
    editor.text = text;
    byId("dialog").close();
    notify(labels.restored);
  };
  const show = (moment) =>
    fill(body, async () => {
      const { text } = await ask("earlier", { moment: Number(moment) });
      if (text === editor.text) return [element("p", {}, labels.noChange)];
      const button = element("button", { id: "restore", class: "primary", click: () => restore(text) }, labels.restore);
      return [differences(text, labels.onlyThen, editor.text, labels.onlyNow), element("p", { class: "choices" }, button)];
    });
  open(labels.historyTitle, "history", frame);
  fill(frame, async () => {
    const { moments, failure: cause } = await ask("history");
    const warnings = cause ? [element("p", { class: "problem warning" }, cause)] : [];
    if (!moments.length) return [...warnings, element("p", {}, labels.noHistory)];
    const dates = new Intl.DateTimeFormat(document.documentElement.lang, { dateStyle: "long", timeStyle: "medium" });
    const options = moments.map((moment) => element("option", { value: moment }, dates.format(moment)));
    const choice = element("select", { id: "version", change: () => show(choice.value) }, ...options);
    show(choice.value);
    return [...warnings, element("label", {}, labels.version, choice), body];
  });
}

export async function download(kind) {
  notify(working(), true);
  try {
    const response = await request("download", { kind });
    const name = decodeURIComponent(response.headers.get("Content-Disposition").split("''")[1]);
    const href = URL.createObjectURL(await response.blob());
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    notify([]);
  } catch (error) {
    notify(failure(error), true);
  }
}
