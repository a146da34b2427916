import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { messageOf } from "./errors.js";

const causes: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

/** A file system error in plain words, such as `cannot read a.json: no such file or folder`. */
export function fileError(action: string, file: string, cause: unknown): Error {
  const reason = causes[(cause as NodeJS.ErrnoException).code ?? ""] ?? messageOf(cause);
  return new Error(`cannot ${action} ${file}: ${reason}`, { cause });
}

/** A file's bytes, or an error that names the file and the cause. */
export function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw fileError("read", file, error);
  }
}

/** Parses a JSON file, also one that a Windows editor saved with a byte-order mark or as UTF-16. */
export function readJson(file: string): unknown {
  const bytes = readBytes(file);
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return JSON.parse(new TextDecoder(encoding).decode(bytes));
  } catch (cause) {
    throw new Error(`${file} is not valid JSON: ${messageOf(cause).replace(/\s+/g, " ")}`, { cause });
  }
}

/** Throws now if `file` could not be written later, so that no finished work is lost to a mistyped path. */
export function checkWritable(file: string): void {
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory() || /(^|[\\/])$/.test(file)) throw new Error(causes.EISDIR);
    // Writing atomically would put an ordinary file in the place of a device or a pipe.
    if (existing && !existing.isFile()) throw new Error("it is not an ordinary file");
    if (existing) accessSync(file, constants.W_OK);
    const folder = dirname(resolve(file));
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error("its folder does not exist");
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw fileError("write", file, error);
  }
}

/** Replaces `file` in one step: after a crash it holds either the old or the new contents. */
export function writeAtomically(file: string, contents: string | Uint8Array): void {
  try {
    writeFileAtomic.sync(file, typeof contents === "string" ? contents : Buffer.from(contents));
  } catch (error) {
    throw fileError("write", file, error);
  }
}
