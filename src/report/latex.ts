import { type Cell, holdsWords, type Report, type Table, writeBlocks, writeCell } from "./document.js";
import { escapeLatex } from "./text.js";

/** A float cannot break across pages, and what does not fit its page is cut off. */
const ROWS_PER_PAGE = 44;

/** The report's tables as a LaTeX document. Each `table` environment can be copied into a paper as it is. */
export function toLatex({ title, sections }: Report): string {
  const pages = sections
    .map(({ blocks }) => writeBlocks(blocks, { text: () => "", figure: () => "", table: pagedTable }).join(""))
    .filter((tables) => tables !== "");
  const body = `\\section*{${escapeLatex(title)}}\n${pages.join("\\clearpage\n")}`;
  return [
    "\\documentclass{article}",
    "\\usepackage[margin=2cm]{geometry}",
    "\\usepackage{booktabs,graphicx,iftex}",
    "\\ifPDFTeX",
    "\\usepackage[T1]{fontenc}",
    ...standIns(body),
    "\\fi",
    "\\begin{document}",
    body,
    "\\end{document}\n",
  ].join("\n");
}

/** pdfLaTeX stops at a character that it has no definition for. These lines have it print the code point instead. */
function standIns(text: string): string[] {
  return Array.from(new Set(text.match(/\P{ASCII}/gu)), (character) => {
    const code = Number(character.codePointAt(0)).toString(16).toUpperCase().padStart(4, "0");
    return `\\ifcsname u8:\\detokenize{${character}}\\endcsname\\else\\DeclareUnicodeCharacter{${code}}{{[}U+${code}{]}}\\fi`;
  });
}

function pagedTable(whole: Table): string {
  const count = Math.max(1, Math.ceil(whole.rows.length / ROWS_PER_PAGE));
  return Array.from({ length: count }, (_, page) =>
    table({
      ...whole,
      caption: count > 1 ? `${whole.caption}, part ${page + 1} of ${count}` : whole.caption,
      rows: whole.rows.slice(page * ROWS_PER_PAGE, (page + 1) * ROWS_PER_PAGE),
    }),
  ).join("");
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
