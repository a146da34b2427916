import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

test("the types of evaluate's argument and of the result are inferred", () => {
  const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const flags = "--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --target es2023".split(" ");
  const file = fileURLToPath(new URL("types.check.ts", import.meta.url));
  const { status, stdout } = spawnSync(process.execPath, [compiler, ...flags, file], { encoding: "utf8" });
  expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
});
