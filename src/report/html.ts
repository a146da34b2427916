import { type Block, type Cell, holdsWords, type Report, type Table, writeCell } from "./document.js";
import { escapeHtml } from "./text.js";

const style = `
* { box-sizing: border-box; }
html { color-scheme: light; scroll-padding-top: 4rem; }
body { margin: 0; background: #f4f6f8; color: #1f2933; font: 15px/1.55 Helvetica, Arial, sans-serif; }
header, nav, main { padding-inline: max(1rem, (100% - 74rem) / 2); }
header { padding-block: 2.5rem 1.75rem; background: #10304a; color: #d3e1ee; }
h1 { margin: 0 0 .4rem; color: white; font-size: 1.9rem; line-height: 1.2; }
h2 { margin: 0 0 .6rem; font-size: 1.35rem; }
h1, h2, p, figcaption { overflow-wrap: anywhere; }
p { max-width: 56rem; margin: .5rem 0; }
nav { position: sticky; top: 0; z-index: 1; display: flex; gap: 1.5rem; overflow-x: auto; background: white;
  border-bottom: 1px solid #dde3e9; white-space: nowrap; }
nav a { padding-block: .65rem; text-decoration: none; font-weight: 500; }
a, summary { color: #0063a0; }
section { margin-block: 1.5rem; padding: 1.5rem clamp(.75rem, 3vw, 2rem); background: white;
  border: 1px solid #dde3e9; border-radius: 10px; }
figure { margin: 1.4rem 0; }
svg { display: block; margin-bottom: .25rem; max-width: 100%; height: auto; }
figcaption, .note { color: #52606d; font-size: .85rem; }
.table figcaption { margin-bottom: .35rem; color: inherit; font-size: .95rem; font-weight: 600; }
.group { display: flex; flex-wrap: wrap; gap: 0 2.5rem; }
.group > * { flex: 1 1 calc(50% - 1.25rem); max-width: 100%; margin-bottom: .5rem; }
.scroll { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: .85rem; font-variant-numeric: tabular-nums; }
th, td { padding: .3rem .5rem; text-align: right; white-space: nowrap; }
th { color: #52606d; font-weight: 600; border-bottom: 2px solid #c5ced8; }
th[colspan] { text-align: center; border-bottom: 0; padding-bottom: 0; color: inherit; }
td { border-bottom: 1px solid #edf0f3; }
.words { text-align: left; white-space: normal; }
td:has(strong) { background: #e6f2fa; }
td em { color: #66727f; }
tbody tr:hover { background: #f7f9fb; }
details { margin-top: 1rem; }
summary { cursor: pointer; font-weight: 500; }
@media print { nav { display: none; } body { background: white; } section { border: 0; } figure { break-inside: avoid; } }
`;

/** The report as one page that loads nothing and runs no script. */
export function toHtml({ title, introduction, sections }: Report): string {
  const links = sections.map((section, i) => `<a href="#section-${i + 1}">${escapeHtml(section.title)}</a>`);
  const body = sections.map(
    (section, i) =>
      `<section id="section-${i + 1}">\n<h2>${escapeHtml(section.title)}</h2>\n${blocks(section.blocks)}\n</section>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${escapeHtml(title)}</title>
<style>${style}</style>
</head>
<body>
<header><h1>${escapeHtml(title)}</h1><p>${escapeHtml(introduction)}</p></header>
<nav>${links.join("")}</nav>
<main>
${body.join("\n")}
</main>
</body>
</html>
`;
}

function blocks(list: readonly Block[]): string {
  return list.map(block).join("\n");
}

function block(block: Block): string {
  if (typeof block === "string") return `<p>${escapeHtml(block)}</p>`;
  if ("svg" in block) {
    const caption = escapeHtml(block.caption);
    return `<figure><div role="img" aria-label="${caption}">${block.svg}</div><figcaption>${caption}</figcaption></figure>`;
  }
  if ("rows" in block) return table(block);
  const group = `<div class="group">\n${blocks(block.blocks)}\n</div>`;
  return block.summary ? `<details><summary>${escapeHtml(block.summary)}</summary>${group}</details>` : group;
}

function table(table: Table): string {
  const marks = { best: ["<strong>", "</strong>"], quoted: ["<em>", "</em>"] } as const;
  const line = (tag: string, cells: readonly Cell[]): string => {
    const open = (column: number): string => (holdsWords(table, column) ? `<${tag} class="words">` : `<${tag}>`);
    return `<tr>${cells.map((cell, column) => `${open(column)}${writeCell(cell, escapeHtml, marks)}</${tag}>`).join("")}</tr>`;
  };
  const spans = table.spans?.map(({ text, span }) => `<th colspan="${span}">${escapeHtml(text)}</th>`);
  return `<figure class="table"><figcaption>${escapeHtml(table.caption)}</figcaption><div class="scroll"><table>
<thead>${spans ? `<tr>${spans.join("")}</tr>` : ""}${line("th", table.header)}</thead>
<tbody>${table.rows.map((row) => line("td", row)).join("\n")}</tbody>
</table></div>${table.note ? `<p class="note">${escapeHtml(table.note)}</p>` : ""}</figure>`;
}
