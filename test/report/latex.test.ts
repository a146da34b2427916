import { spawnSync } from "node:child_process";
import { adaptive } from "amopso";
import { runStudy } from "amopso/study";
import { expect, test } from "vitest";
import { toLatex } from "../../src/report/latex.js";
import { escapeLatex } from "../../src/report/text.js";
import { workspace } from "../node/workspace.js";
import { describeWith } from "../skipping.js";

/** The errors of pdfLaTeX on a folder's tables.tex, and its warnings of anything that runs off a page. */
function complaints(folder: string): string[] {
  const flags = ["-interaction=nonstopmode", "-no-shell-escape", "-draftmode"];
  const { status, stdout } = spawnSync("pdflatex", [...flags, "tables.tex"], { cwd: folder, encoding: "utf8" });
  const lines = stdout.split("\n").filter((line) => /^!|too large|Overfull \\vbox/.test(line));
  return status === 0 ? lines : [...lines, `status ${status}`];
}

describeWith("pdflatex", "under pdfLaTeX", () => {
  test("a study's tables compile, whatever its names and however many its algorithms", async () => {
    const { path } = workspace();
    const names = ["\\undefined{x}", "[a]_%#{~^}$&", "ε-MOEA ≤ 2", "Šimić żółć", "算法 😀", "Алгоритм", "a--b ?`c"];
    const labels = [...names, ...names.map((name) => `*${name}`)];
    const algorithms = Object.fromEntries(labels.map((label) => [label, adaptive()]));
    const study = { name: names[4], algorithms, problems: ["kita"], seeds: 2, maxEvaluations: 100 };
    await runStudy({ ...study, metrics: ["igdPlus"] }, { out: path("out") });
    expect(complaints(path("out"))).toEqual([]);
  }, 120_000);
});

test("a tall table is split, and loses no row", () => {
  const rows = Array.from({ length: 100 }, (_, row) => [`row${row}`, "1"]);
  const blocks = [{ caption: "Tall", header: ["name", "value"], rows }];
  const latex = toLatex({ title: "t", introduction: "", sections: [{ title: "s", blocks }] });
  expect(latex.match(/row\d+/g)).toEqual(rows.map(([name]) => name));
  expect(latex.match(/Tall, part \d of 3/g)).toHaveLength(3);
});

test("no two signs of a name fuse into another", () => {
  expect(escapeLatex("a---b,,c-d – ?`")).toBe("a-{}-{}-b,{},c-d -- ?\\textasciigrave{}");
});
