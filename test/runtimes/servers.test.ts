import { describe, expect, test } from "vitest";
import { entries, run, userProject } from "../package/user.js";
import { describeNeeding, toolPath } from "./needs.js";
import { expectSameAsNode, probeModule, probeProject } from "./probe.js";

describe("Node", () => {
  test("require gives the results of import, with no warning", async () => {
    const folder = probeProject({ "main.cjs": 'console.log(require("./probe.js").probe(require("amopso")));' });
    const { stdout, stderr } = await run(folder, process.execPath, ["main.cjs"]);
    expect(stderr).toBe("");
    await expectSameAsNode(stdout);
  });

  test("require and import share one copy of every entry", async () => {
    const folder = userProject({
      "main.cjs": `const shared = async (entry) => {
        const required = require(entry);
        const names = Object.entries(await import(entry));
        return names.length > 0 && names.every(([name, value]) => required[name] === value);
      };
      (async () => { for (const entry of ${JSON.stringify(entries)}) console.log(entry, await shared(entry)); })();`,
    });
    const { stdout } = await run(folder, process.execPath, ["main.cjs"]);
    expect(stdout.trim().split("\n")).toEqual(entries.map((entry) => `${entry} true`));
  });

  test("without WebAssembly, the TypeScript kernels give the same results", async () => {
    const folder = probeProject({ "main.js": probeModule("delete globalThis.WebAssembly; console.log") });
    await expectSameAsNode((await run(folder, process.execPath, ["main.js"])).stdout, { backend: "js" });
  });
});

describeNeeding(["tools"], "Deno and Bun", () => {
  test("Deno, with no permissions", async () => {
    const folder = probeProject({ "main.js": probeModule("console.log") });
    const words = ["run", "--no-prompt", "--no-remote", "--node-modules-dir=manual", "main.js"];
    const { stdout } = await run(folder, toolPath("deno"), words, { DENO_NO_UPDATE_CHECK: "1", DENO_DIR: folder });
    await expectSameAsNode(stdout);
  });

  test("Bun", async () => {
    const folder = probeProject({ "main.js": probeModule("await Bun.stdout.write") });
    const env = { DO_NOT_TRACK: "1", BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0" };
    await expectSameAsNode((await run(folder, toolPath("bun"), ["--no-install", "main.js"], env)).stdout);
  });
});
