// Two texts side by side, each with the lines that the other lacks.
import { element } from "./dom.js";

export function differences(left, leftTitle, right, rightTitle) {
  return element("div", { class: "sides" }, linesOnlyIn(left, right, leftTitle), linesOnlyIn(right, left, rightTitle));
}

function linesOnlyIn(text, other, title) {
  const spare = new Map();
  for (const line of other.split("\n")) spare.set(line, (spare.get(line) ?? 0) + 1);
  const own = [];
  for (const [index, line] of text.split("\n").entries()) {
    if (spare.get(line)) spare.set(line, spare.get(line) - 1);
    else own.push(`${String(index + 1).padStart(4)}  ${line}`);
  }
  const lines = element("pre", { tabindex: 0 }, own.join("\n"));
  return element("div", {}, element("b", {}, title), lines);
}
