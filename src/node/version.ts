import { createRequire } from "node:module";

/** The version of the installed package. */
export function packageVersion(): string {
  return createRequire(import.meta.url)("amopso/package.json").version;
}
