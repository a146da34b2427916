import { amopso, optimize } from "amopso";
import { spacing } from "amopso/metrics";
import { problemByName } from "amopso/problems";
import { expect, test } from "vitest";
import { workspace } from "../node/workspace.js";
import { parseCsv } from "./helpers.js";

test("amopso study paper sets its results beside the published tables", async () => {
  const { amopso: command, read } = workspace();
  expect(await command("study paper --out out --quiet")).toMatchObject({ code: 0, stderr: "" });

  const runs = parseCsv(read("out/runs.csv"));
  expect(runs).toHaveLength(4 * 3 * 20);
  for (const { algorithm, evaluations, points } of runs) {
    expect(evaluations).toBe("4000");
    if (algorithm !== "AMOPSO") expect(Number(points)).toBeLessThanOrEqual(100);
  }

  // AMOPSO's front is whole and unscaled, as in the paper; cutting it leaves the rivals' fronts alone.
  const scores = parseCsv(read("out/metrics.csv")).filter(({ problem, seed }) => problem === "Kursawe" && seed === "1");
  const score = (name, key) =>
    Number(scores.find(({ algorithm, metric }) => algorithm === name && metric === key).value);
  const { front } = optimize(problemByName("kursawe"), { algorithm: amopso(), maxEvaluations: 4000, seed: 1 });
  expect(front.length).toBeGreaterThan(100);
  expect(score("AMOPSO", "spacing")).toBe(spacing(front.map(({ objectives }) => objectives)));
  expect(score("AMOPSO", "igdPlus100")).toBeGreaterThan(score("AMOPSO", "igdPlus"));
  expect(score("MOPSO", "spacing100")).toBe(score("MOPSO", "spacing"));

  const tables = read("out/tables.md");
  for (const number of [1, 2, 3, 4, 5, 6]) {
    expect(tables).toContain(`### The paper's Table ${number}. `);
    expect(tables).toContain(`### The paper's Table ${number}, with our fronts cut to 100 points. `);
    expect(read(`out/figures/figure-${number}.svg`)).toMatch(
      number % 2 ? />MOPSO: .*>AMOPSO: / : />NSGA-II: .*>PAES: /,
    );
  }
  const means = tables.slice(tables.indexOf("Table 6. ")).match(/\| Spacing \| Mean \|.*/)[0];
  expect(means.match(/(?<= \*)[\d.]+/g)).toEqual(["1.209140", "2.665576", "2.172087", "4.180568"]);
  expect(tables).toContain("|  | Spacing | NSGA-II |");
  expect(tables).toContain("| Four-bar truss | Error ratio | PAES |");
}, 600_000);
