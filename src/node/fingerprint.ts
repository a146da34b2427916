import { createHash } from "node:crypto";
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { readBytes } from "./files.js";
import { packageVersion } from "./version.js";

const relativeImport = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g;

/**
 * Identifies a problem or study across machines: by the package's version, a description, and the text of `file` and
 * of the files that it imports by relative path. Where the files lie and how their lines end make no difference.
 */
export function fingerprint(description: unknown, file?: string): string {
  const texts: string[] = [];
  const files = new Set(file === undefined ? [] : [resolve(file)]);
  for (const path of files) {
    const text = new TextDecoder().decode(readBytes(path)).replaceAll("\r\n", "\n");
    texts.push(text);
    for (const [, specifier] of text.matchAll(relativeImport)) {
      const imported = resolve(dirname(path), specifier);
      if (statSync(imported, { throwIfNoEntry: false })?.isFile()) files.add(imported);
    }
  }
  const identity = JSON.stringify([packageVersion(), description, texts]);
  return createHash("sha256").update(identity).digest("hex").slice(0, 16);
}
