// Tests that need more than `npm ci` are skipped with a message where it is missing, and fail in CI.
import { spawnSync } from "node:child_process";
import { describe, test } from "vitest";

/** Like `describe`, unless there is a reason why the tests cannot run. */
export function describeUnless(reason: string | undefined, name: string, tests: () => void): void {
  if (!reason) {
    describe(name, tests);
  } else if (process.env.CI) {
    test(name, () => {
      throw new Error(`CI must not skip "${name}", but ${reason}`);
    });
  } else {
    process.stderr.write(`Skipping "${name}": ${reason}.\n`);
    describe.skip(name, tests);
  }
}

/** Like `describe`, for tests that need a program. */
export function describeWith(program: string, name: string, tests: () => void): void {
  const installed = spawnSync(program, ["--version"]).status === 0;
  describeUnless(installed ? undefined : `${program} is not installed`, name, tests);
}
