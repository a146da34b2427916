import { spawnSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { messageOf } from "./errors.js";
import { readBytes } from "./files.js";

/** The default export of a user's module. Errors name the file and, where it is known, the line. */
export async function importDefault(file: string): Promise<unknown> {
  readBytes(file);
  let exported: Record<string, unknown>;
  try {
    exported = await import(pathToFileURL(file).href);
  } catch (cause) {
    const line = lineIn(file, cause) ?? (cause instanceof SyntaxError ? lineOfSyntaxError(file) : undefined);
    const place = line ? `${file}:${line}` : file;
    throw new Error(`cannot load ${place}: ${messageOf(cause).split("\n")[0]}`, { cause });
  }
  if (exported.default === undefined) {
    throw new Error(`${file} has no default export; write "export default { ... }"`);
  }
  return exported.default;
}

/** The line of `file` on which an error, or its cause, was thrown. */
export function lineIn(file: string, error: unknown): string | undefined {
  if (!(error instanceof Error) || !existsSync(file)) return undefined;
  const path = realpathSync(file);
  const stack = (error.stack ?? "").replaceAll(pathToFileURL(path).href, path);
  return lineIn(file, error.cause) ?? lineAfter(path, stack);
}

/** A failed import does not say where a syntax error is, but `node --check` does. */
function lineOfSyntaxError(file: string): string | undefined {
  const path = realpathSync(file);
  return lineAfter(path, spawnSync(process.execPath, ["--check", path], { encoding: "utf8" }).stderr ?? "");
}

function lineAfter(path: string, text: string): string | undefined {
  return text.split(`${path}:`)[1]?.match(/^\d+/)?.[0];
}
