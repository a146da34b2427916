import { type Cell, holdsWords, type Report, type Table, writeBlocks, writeCell } from "./document.js";
import { escapeMarkdown } from "./text.js";

/** The report in GitHub's Markdown, with links to the figures' files. */
export function toMarkdown({ title, introduction, sections }: Report): string {
  const body = sections.flatMap((section) => [
    `## ${escapeMarkdown(section.title)}`,
    ...writeBlocks(section.blocks, {
      text: escapeMarkdown,
      figure: ({ caption, file }) => `![${escapeMarkdown(caption)}](${encodeURI(file)})`,
      table,
    }),
  ]);
  return `${[`# ${escapeMarkdown(title)}`, escapeMarkdown(introduction), ...body].join("\n\n")}\n`;
}

function table(table: Table): string {
  // Markdown has one header row, so a spanning heading joins each heading under it.
  const above = table.spans?.flatMap(({ text, span }) => Array<string>(span).fill(text)) ?? [];
  const header = table.header.map((text, column) => (above[column] ? `${above[column]}: ${text}` : text));
  const line = (cells: readonly Cell[]): string =>
    `| ${cells.map((cell) => writeCell(cell, escapeMarkdown, { best: ["**", "**"], quoted: ["*", "*"] })).join(" | ")} |`;
  const rule = `|${header.map((_, column) => (holdsWords(table, column) ? "---" : "--:")).join("|")}|`;
  const grid = [line(header), rule, ...table.rows.map(line)].join("\n");
  return [`### ${escapeMarkdown(table.caption)}`, grid, ...(table.note ? [escapeMarkdown(table.note)] : [])].join(
    "\n\n",
  );
}
