import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { fileError } from "../files.js";

const maxLineLength = 1 << 24;
const keptErrorOutput = 2000;
const hasProcessGroups = process.platform !== "win32";

/** The programs that must not outlive this process. */
const living = new Set<ProgramProcess>();

function killAll(): void {
  for (const program of living) program.kill();
}

/** One running copy of a user's program, which answers a line with a line. */
export class ProgramProcess {
  /** Resolves once the program runs, and rejects if it cannot be started. */
  readonly started: Promise<unknown>;
  /** The end of what the program has written to standard error since it was last asked. */
  errorOutput = "";
  /** Why the program can answer no more, once that is so. */
  ending: string | undefined;

  private readonly child: ChildProcessWithoutNullStreams;
  private readonly closed: Promise<unknown>;
  private unread = "";
  private asked = false;
  private wake = (): void => {};

  constructor([executable, ...parameters]: readonly string[], folder: string) {
    this.child = spawn(executable, parameters, {
      cwd: folder,
      // In a group of its own, the program can be ended with all its children, and Ctrl-C does not look like a crash.
      detached: hasProcessGroups,
      // Python otherwise holds its answers back until a buffer is full.
      env: { PYTHONUNBUFFERED: "1", ...process.env },
    });
    this.started = once(this.child, "spawn").catch((error) => {
      throw fileError("start", JSON.stringify(executable), error);
    });
    this.closed = new Promise((resolve) => this.child.on("close", resolve));
    // Writing to a program that has died fails; its exit says more.
    this.child.stdin.on("error", () => {});
    this.child.stdout.setEncoding("utf8").on("data", (text: string) => {
      if (this.unread.length <= maxLineLength) this.unread += text;
      this.wake();
    });
    this.child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.errorOutput = (this.errorOutput + text).slice(-keptErrorOutput);
    });
    this.child.on("exit", async (code, signal) => {
      this.kill();
      await this.drained();
      this.ending = signal ? `the program was ended by ${signal}` : `the program exited with code ${code}`;
      this.wake();
    });
    if (living.size === 0) process.on("exit", killAll);
    living.add(this);
  }

  /** Sends one line and returns the next that is not blank. Rejects if the program ends first. */
  async ask(line: string): Promise<string> {
    if (this.asked) this.errorOutput = "";
    this.asked = true;
    this.child.stdin.write(`${line}\n`);
    for (;;) {
      this.unread = this.unread.trimStart();
      const end = this.unread.indexOf("\n");
      if (end >= 0) {
        const answer = this.unread.slice(0, end).trimEnd();
        this.unread = this.unread.slice(end + 1);
        return answer;
      }
      if (this.unread.length > maxLineLength) throw new Error("the program wrote a line of more than 16 MB");
      if (this.ending) throw new Error(this.ending);
      await new Promise<void>((resolve) => {
        this.wake = resolve;
      });
    }
  }

  /** Closes the program's input, and kills the program unless it exits within `patienceMs`. */
  async end(patienceMs: number): Promise<void> {
    this.child.stdin.end();
    if (patienceMs > 0) await this.drained(patienceMs);
    this.kill();
    await this.drained();
    this.child.stdout.destroy();
    this.child.stderr.destroy();
  }

  /** Waits for the last output, but not for a stray grandchild that holds the pipes open. */
  private async drained(limitMs = 1000): Promise<void> {
    await Promise.race([this.closed, delay(limitMs, undefined, { ref: false })]);
  }

  /** Ends the program and its children at once. */
  kill(): void {
    if (!living.delete(this)) return;
    if (living.size === 0) process.off("exit", killAll);
    const { pid } = this.child;
    try {
      if (pid !== undefined) process.kill(hasProcessGroups ? -pid : pid, "SIGKILL");
    } catch {
      // Nothing of it is left.
    }
  }
}
