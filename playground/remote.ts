import type { Commands, Reply } from "./protocol.js";

/** The bundle of worker/, which the build puts here. A page opened from disk cannot load a Worker from a file. */
declare const WORKER_CODE: string;

const PATIENCE_MS = 2000;
const workerUrl = URL.createObjectURL(new Blob([WORKER_CODE], { type: "text/javascript" }));

/** A Web Worker that takes one command at a time. After `end`, a call under way never settles. */
export class Remote {
  private readonly worker = new Worker(workerUrl);
  private abandon = () => {};

  /** `onSilence` hears when a call has taken suspiciously long, and again if it is answered after all. */
  constructor(private readonly onSilence: (silent: boolean) => void) {}

  call<Name extends keyof Commands>(name: Name, ...values: Parameters<Commands[Name]>) {
    return new Promise<Awaited<ReturnType<Commands[Name]>>>((resolve, reject) => {
      const { port1, port2 } = new MessageChannel();
      let silent = false;
      const timer = setTimeout(() => {
        silent = true;
        this.onSilence(true);
      }, PATIENCE_MS);
      this.abandon = () => {
        clearTimeout(timer);
        port1.onmessage = null;
        port1.close();
      };
      port1.onmessage = ({ data }: MessageEvent<Reply>) => {
        this.abandon();
        if (silent) this.onSilence(false);
        if ("error" in data) reject(new Error(data.error));
        else resolve(data.value as never);
      };
      this.worker.postMessage([name, ...values], [port2]);
    });
  }

  end(): void {
    this.abandon();
    this.worker.terminate();
  }
}
