import { join } from "node:path";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { entries, userProject } from "./user.js";

const usage = `${entries.map((entry, i) => `export * as entry${i} from "${entry}";`).join("\n")}
import { optimize } from "amopso";
const { front } = optimize({
  variables: { width: [1, 5], steel: { choices: ["S235", "S355"] } },
  objectives: { mass: "min", life: "max" },
  evaluate: ({ width, steel }) => ({ mass: width, life: steel.length }),
});
export const steel: "S235" | "S355" = front[0].variables.steel;
// @ts-expect-error
front[0].objectives.cost;
`;

let program: ts.Program;
let files: string[];

beforeAll(() => {
  const folder = userProject({ "main.mts": usage, "main.cts": usage });
  files = ["main.mts", "main.cts"].map((name) => join(folder, name));
  // No @types package is in reach, and Node16 is the mode in which CommonJS may not import an ES module's types.
  const options = { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, strict: true, types: [] };
  program = ts.createProgram(files, { ...options, skipDefaultLibCheck: true, noEmit: true });
});

test("the declarations check on their own, from ES modules and from CommonJS", () => {
  const host = { getCanonicalFileName: (name) => name, getCurrentDirectory: () => "/", getNewLine: () => "\n" };
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe("");
});

test.each(entries)("every export of %s has a doc comment", (entry) => {
  const checker = program.getTypeChecker();
  const statement = program.getSourceFile(files[0]).statements[entries.indexOf(entry)];
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(statement.moduleSpecifier));
  expect(exported.length).toBeGreaterThan(0);
  const commentOf = (symbol: ts.Symbol) => {
    const original = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return ts.displayPartsToString(original.getDocumentationComment(checker));
  };
  expect(exported.filter((symbol) => commentOf(symbol).split(" ").length < 3).map(({ name }) => name)).toEqual([]);
});
