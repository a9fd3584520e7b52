// The drawings, the verdicts and the problems, as the program gives them.
import { ask, oneAtATime } from "./api.js";
import { showWorked } from "./dialogs.js";
import { byId, element, labels, problemText, refill, setMarkup } from "./dom.js";

const LONGEST_BAR = 1.25; // the utilisation that fills a bar

export class Results {
  chosen = { part: "", stage: "" };
  view = null;
  isBusy = false;

  constructor(onShown, onProblem) {
    this.onProblem = onProblem;
    this.refresh = oneAtATime(async () => {
      document.body.classList.add("busy");
      const asked = this.chosen;
      this.isBusy = true;
      this.view = await ask("view", asked).finally(() => (this.isBusy = false));
      if (asked !== this.chosen) return; // another is on its way
      this.#show();
      document.body.classList.remove("busy");
      onShown(this.view);
    });
  }

  #choose(change) {
    this.chosen = { ...this.chosen, ...change };
    this.refresh().catch(() => {});
  }

  #show() {
    const { results, stale, problems } = this.view;
    document.body.classList.toggle("stale", stale);
    byId("stale").hidden = !stale;
    byId("stale").textContent = results ? labels.stale : labels.noResults;
    const listed = (wanted) => problems.filter(({ level }) => level === wanted).map((problem) => this.#problem(problem));
    const [summary, warnings] = byId("warnings").children;
    byId("errors").replaceChildren(...listed("error"));
    warnings.replaceChildren(...listed("warning"));
    summary.textContent = `${labels.warnings} (${warnings.children.length})`;
    byId("warnings").hidden = !warnings.children.length;
    for (const id of ["pdf", "docx", "xlsx", "compare"]) byId(id).disabled = stale;
    byId("size").disabled = stale || !results?.wall;
    byId("sheets").hidden = byId("verdict").hidden = !results;
    if (!results) return;

    byId("title").textContent = results.title;
    document.title = `${results.title} – notecompiler`;
    byId("verdict").className = `pill ${stale ? "outdated" : results.verdict.id}`;
    byId("verdict").textContent = stale ? labels.staleVerdict : results.verdict.name;
    const { verdict } = results.parts.find((part) => part.id === results.part);
    byId("part-verdict").className = verdict.id;
    byId("part-verdict").textContent = verdict.name;
    refill(byId("parts"), results.parts.map((part) => this.#part(part, results.part)));
    refill(byId("stages"), results.stages.map((stage) => this.#stage(stage, results.stage)));
    refill(byId("checks"), results.checks.map((check) => this.#bar(check, results.part)));
    const stage = results.stages.find(({ id }) => id === results.stage);
    byId("stage-title").textContent = byId("stage-title").title = stage?.title ?? "";
    setMarkup(byId("section"), results.section);
    setMarkup(byId("diagrams"), results.diagrams);
    if (results.unsolved) byId("diagrams").textContent = results.unsolved;
    byId("stage-bar").hidden = byId("diagrams").hidden = !stage;
  }

  #problem(problem) {
    const click = () => this.onProblem(problem);
    return element("li", {}, element("button", { class: `problem ${problem.level}`, click }, ...problemText(problem)));
  }

  #part({ id, name, title, verdict }, chosen) {
    const click = () => this.#choose({ part: id, stage: "" });
    const attributes = { role: "tab", "data-id": id, "aria-selected": id === chosen, click };
    const mark = element("span", { class: `mark ${verdict.id}`, role: "img", "aria-label": verdict.name });
    return element("button", { ...attributes, title: `${title} – ${verdict.name}` }, mark, name);
  }

  #stage({ id, number, title, fails }, chosen) {
    const name = `${labels.stage} ${number} – ${title}`;
    const attributes = { role: "tab", "data-id": id, "aria-selected": id === chosen, "aria-label": name, title: name };
    const click = () => this.#choose({ stage: id });
    return element("button", { ...attributes, class: fails ? "fails" : null, click }, String(number));
  }

  #bar(check, part) {
    const filling = element("span");
    const share = check.utilisation ?? (check.verdict.id === "fail" ? LONGEST_BAR : 0);
    filling.style.width = `${(100 * Math.min(share, LONGEST_BAR)) / LONGEST_BAR}%`;
    const click = () => {
      if (check.stage) this.#choose({ stage: check.stage });
      showWorked(part, check, this.view.stale);
      // The list is drawn anew meanwhile, so the browser cannot give the focus back by itself.
      const refocus = () => [...byId("checks").children].find(({ dataset }) => dataset.id === check.id)?.focus();
      byId("dialog").addEventListener("close", refocus, { once: true });
    };
    const title = [check.id, check.verdict.name, check.reason].filter(Boolean).join(" – ");
    return element(
      "button",
      { class: `check ${check.verdict.id}`, "data-id": check.id, title, click },
      element("span", { class: `mark ${check.verdict.id}`, role: "img", "aria-label": check.verdict.name }),
      element("span", { class: "name" }, check.name),
      element("span", { class: "rate" }, check.shown),
      share > 0 && element("span", { class: "bar" }, filling),
    );
  }
}
