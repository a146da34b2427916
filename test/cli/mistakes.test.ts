import { expect, test } from "vitest";
import { model, workspace } from "../node/workspace.js";

const outline = { variables: [[0, 1]], objectives: 2 };
const files = {
  "model.mjs": model('appendFileSync(beside("calls"), "\\n");'),
  "syntax.mjs": "export default {\n  variables: [[0, 1],\n};",
  "throws.mjs": "\nmissing();",
  "named.mjs": "export const problem = {};",
  "bare.mjs": `export default ${JSON.stringify(outline)};`,
  "bounds.mjs": "export default { variables: { width: [5, 1] }, objectives: 2, evaluate: () => [0, 0] };",
  "count.mjs": "export default { variables: [[0, 1]], objectives: 2, evaluate: () => [0, 0, 0] };",
  "batch.mjs": "export default { variables: [[0, 1]], objectives: 2, evaluateBatch(b) { b.constraints[0] = 1; } };",
  "function.mjs": "export default { variables: [[0, 1]], objectives: 2, evaluate: () => [0, () => 1] };",
  "exit.mjs": "export default { variables: [[0, 1]], objectives: 2, evaluate: () => process.exit(0) };",
  "nan.mjs": "export default { variables: [[0, 1]], objectives: 2, evaluate: () => [NaN, 0] };",
  "study.mjs": "export default { algorithms: [], problems: [] };",
  "model.py": "print(1)",
  "broken.json": '{\n"command": ',
  "shell.json": JSON.stringify({ ...outline, command: "python3 model.py" }),
  "absent.json": JSON.stringify({ ...outline, command: ["./no-such-program"] }),
  "other.csv": "a,b\n1,2\n",
  "folder.csv/file": "",
};

test.each([
  ["run", /missing required argument 'problem'/],
  ["runn kita", /Did you mean run/],
  ["run kitta", /kitta.*kita|kita.*kitta/],
  ["run model", /did you mean model\.mjs/],
  ["run missing.mjs", /cannot read missing\.mjs: no such file/],
  ["run syntax.mjs", /syntax\.mjs:3: Unexpected token/],
  ["run throws.mjs", /throws\.mjs:2: missing is not defined/],
  ["run named.mjs", /no default export/],
  ["run bare.mjs", /bare\.mjs.*evaluate/],
  ["run bounds.mjs", /bounds\.mjs: variables\.width/],
  ["run count.mjs --skip-errors", /array of 2.*array of 3/],
  ["run batch.mjs --workers 1 --skip-errors", /problem\.constraints must be their count/],
  ["run function.mjs --workers 1", /must be plain data/],
  ["run exit.mjs --out front.csv", /the model ended the process/],
  ["run nan.mjs --out front.csv", /every evaluation failed/],
  ["run study.mjs", /amopso study/],
  ["run model.py", /\.json file whose "command"/],
  ["run broken.json", /broken\.json is not valid JSON/],
  ["run shell.json", /command must be an array of words/],
  ["run absent.json", /cannot start "\.\/no-such-program"/],
  ["run absent.json --out absent.json", /both the problem and --out/],
  ["run model.mjs --sead 1", /Did you mean --seed/],
  ["run model.mjs --evaluations 0", /--evaluations.*at least 1/],
  ["run model.mjs --evaluations 10k", /--evaluations.*whole number/],
  ["run model.mjs --timeout soon", /--timeout.*seconds/],
  ["run model.mjs --algorithm nsga3", /--algorithm must be one of .*"amopso"/],
  ["run model.mjs --algorithm amopso --set particle=3", /"particle"/],
  ["run model.mjs --choose best", /--choose.*knee/],
  ["run model.mjs --choose weights=1,2,3", /--choose: weights.*array of 2/],
  ["run model.mjs --initial other.csv", /other\.csv: /],
  ["run model.mjs --out front.xlsx", /--out must end in \.csv or \.json/],
  ["run model.mjs --out nowhere/front.csv", /cannot write nowhere\/front\.csv: its folder does not exist/],
  ["run model.mjs --out folder.csv", /it is a folder/],
  ["run model.mjs --checkpoint nowhere/saved", /cannot write nowhere\/saved/],
  ["run model.mjs --out front.csv --checkpoint ./front.csv", /both --out and --checkpoint/],
  ["run model.mjs --workers 2 --redis redis://127.0.0.1", /--redis.*cannot be used with.*--workers/],
  ["run model.mjs --rediss=redis://:hunter2@127.0.0.1", /unknown option '--rediss=redis:\/\/:\*\*\*@127/],
  ["run model.mjs --wait 5", /--wait needs --redis/],
  ["worker model.mjs", /--redis/],
])("amopso %s gives one clear line, and neither evaluates nor writes", async (command, message) => {
  const space = workspace(files);
  const { code, stdout, stderr } = await space.amopso(command);
  expect(stderr).toMatch(/^error: .+\n$/);
  expect(stderr).toMatch(message);
  expect({ code, stdout }).toEqual({ code: 1, stdout: "" });
  expect(space.has("calls") || space.has("front.csv")).toBe(false);
});
