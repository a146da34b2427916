import { type Cell, holdsWords, type Report, type Table, writeBlocks, writeCell } from "./document.js";
import { escapeLatex } from "./text.js";

/** The report's tables as a LaTeX document. Each `table` environment can be copied into a paper as it is. */
export function toLatex({ title, sections }: Report): string {
  const pages = sections
    .map(({ blocks }) => writeBlocks(blocks, { text: () => "", figure: () => "", table }).join(""))
    .filter((tables) => tables !== "");
  return [
    "\\documentclass{article}",
    "\\usepackage[T1]{fontenc}",
    "\\usepackage[margin=2cm]{geometry}",
    "\\usepackage{booktabs,graphicx}",
    "\\begin{document}",
    `\\section*{${escapeLatex(title)}}`,
    pages.join("\\clearpage\n"),
    "\\end{document}\n",
  ].join("\n");
}

function table(table: Table): string {
  const marks = { best: ["\\textbf{", "}"], quoted: ["\\textit{", "}"] } as const;
  const line = (cells: readonly Cell[]): string =>
    `${cells.map((cell) => writeCell(cell, escapeLatex, marks)).join(" & ")} \\\\`;
  const spans = table.spans?.map(({ text, span }) => `\\multicolumn{${span}}{c}{${escapeLatex(text)}}`);
  return [
    "\n\\begin{table}[htbp]",
    "\\centering",
    `\\caption{${escapeLatex(table.caption)}}`,
    "\\smallskip",
    // Shrinks a table only if it is wider than the text.
    "\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%",
    `\\begin{tabular}{${table.header.map((_, column) => (holdsWords(table, column) ? "l" : "r")).join("")}}`,
    "\\toprule",
    ...(spans ? [`${spans.join(" & ")} \\\\`] : []),
    line(table.header),
    "\\midrule",
    ...table.rows.map(line),
    "\\bottomrule",
    "\\end{tabular}}",
    ...(table.note ? [`\\par\\smallskip{\\footnotesize ${escapeLatex(table.note)}\\par}`] : []),
    "\\end{table}\n",
  ].join("\n");
}
