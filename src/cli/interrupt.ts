import { constants } from "node:os";

/** npm passes a terminal's Ctrl-C on to its child, which so gets it twice. */
const echoMs = 1000;

/** Calls `stop` on Ctrl-C or SIGTERM, with the exit code that shells expect. A second Ctrl-C exits at once. */
export function onInterrupt(stop: (exitCode: number) => void): void {
  let firstAt: number | undefined;
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    const exitCode = 128 + constants.signals[signal];
    process.on(signal, () => {
      if (firstAt === undefined) {
        firstAt = performance.now();
        stop(exitCode);
      } else if (performance.now() - firstAt > echoMs) {
        process.exit(exitCode);
      }
    });
  }
}
