import type { Solution } from "amopso";
import { find, formatValue, html } from "../dom.js";
import { type Outline, valuesOf } from "../protocol.js";
import { objectiveNames, type Value, variableNames } from "./axes.js";

/** Lists a solution's values, or says how to choose one. */
export function showDesign(outline: Outline, choice?: { solution: Solution; foundBy: string }): void {
  find("#design-hint").hidden = choice !== undefined;
  find("#design-source").textContent = choice ? `found by ${choice.foundBy}` : "";
  find("#design").replaceChildren(...(choice ? tablesOf(outline, choice.solution) : []));
}

function tablesOf(outline: Outline, { variables, objectives, constraints, equalities = [] }: Solution): HTMLElement[] {
  const numbered = (prefix: string, values: number[]) => values.map((_, i) => `${prefix}${i + 1}`);
  const sections: [string, string[], Value[]][] = [
    ["Objectives", objectiveNames(outline), valuesOf(objectives)],
    ["Variables", variableNames(outline), valuesOf(variables)],
    ["Constraints, ≤ 0", numbered("g", constraints), constraints],
    ["Equalities, = 0", numbered("h", equalities), equalities],
  ];
  const row = (name: string, value: Value) =>
    html("tr", {}, html("th", { scope: "row" }, name), html("td", { title: String(value) }, formatValue(value)));
  return sections
    .filter(([, names]) => names.length > 0)
    .map(([caption, names, values]) =>
      html("table", {}, html("caption", {}, caption), ...names.map((name, i) => row(name, values[i]))),
    );
}
