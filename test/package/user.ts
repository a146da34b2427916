import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { inject } from "vitest";

/** The tarball, the folder that it was unpacked to, and the folder above the users' ones. */
export const { home, tarball, installed } = inject("packed");

export const manifest = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));

/** The names under which the package's entries are imported. */
export const entries = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `amopso${path.slice(1)}`);

/** A user's project with these files. In the default place, the unpacked tarball is its "amopso". */
export function userProject(files: Record<string, string>, parent = home): string {
  const folder = mkdtempSync(join(parent, "user-"));
  for (const [name, text] of Object.entries({ "package.json": '{ "private": true, "type": "module" }', ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** Runs a program to its end. A failure throws with all that it printed. */
export function run(cwd: string, program: string, words: string[], env = {}) {
  // `npm test` describes this project in npm_* variables, which a user's own npm would not see.
  const outside = Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name));
  const options = { cwd, env: { ...Object.fromEntries(outside), NO_COLOR: "1", ...env }, maxBuffer: 2 ** 26 };
  return new Promise<{ stdout: string; stderr: string }>((resolve, reject) => {
    execFile(program, words, options, (error, stdout, stderr) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve({ stdout, stderr }),
    );
  });
}
