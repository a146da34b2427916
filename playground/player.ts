import type { Frame, Outline, Setup } from "./protocol.js";
import { Remote } from "./remote.js";

/** After a hidden tab or a slow function, playback goes on from where it was and does not catch up. */
const LONGEST_FRAME_MS = 100;
/** At any speed a run takes this many frames, which the hypervolume curve is drawn through. */
const FEWEST_FRAMES = 40;

export type State = "playing" | "paused" | "finished" | "stopped" | "failed";

export interface Audience {
  /** The evaluations per second to play at. */
  speed(): number;
  onOpen(setup: Setup, outline: Outline): void;
  onFrame(frame: Frame): void;
  onState(state: State, error?: string): void;
  onSilence(silent: boolean): void;
}

/** Plays, pauses and steps the runs in a Web Worker. */
export class Player {
  state: State = "stopped";
  private remote: Remote | undefined;
  /** Whether a call or an animation frame is awaited. */
  private busy = false;
  private stepsWanted = 0;
  /** The evaluations asked for so far, and those that the first unfinished run has made. */
  private target = 0;
  private reached = 0;
  private longestStride = 0;

  constructor(private readonly audience: Audience) {}

  /** Whether there is a run that can go on. */
  get live(): boolean {
    return this.remote !== undefined;
  }

  /** Starts over, in a new Worker. */
  open(setup: Setup, state: "playing" | "paused"): void {
    this.remote?.end();
    const remote = new Remote((silent) => this.audience.onSilence(silent));
    this.remote = remote;
    this.target = 0;
    this.stepsWanted = 0;
    this.longestStride = setup.maxEvaluations / FEWEST_FRAMES;
    this.enter(state);
    this.drive(remote, async () => {
      const { outline, frame } = await remote.call("open", setup);
      this.audience.onOpen(setup, outline);
      this.show(frame);
    });
  }

  play(): void {
    this.enter("playing");
    if (this.remote && !this.busy) this.drive(this.remote);
  }

  pause(): void {
    if (this.state === "playing") this.enter("paused");
  }

  /** Evaluates one more batch of the first algorithm. The second keeps up. */
  step(): void {
    this.pause();
    this.stepsWanted++;
    if (this.remote && !this.busy) this.drive(this.remote);
  }

  /** Ends the Worker, whatever it is doing. The last frame stays. */
  stop(state: State = "stopped", error?: string): void {
    this.remote?.end();
    this.remote = undefined;
    this.enter(state, error);
  }

  private async drive(remote: Remote, begin?: () => Promise<void>): Promise<void> {
    this.busy = true;
    try {
      await begin?.();
      let last = performance.now();
      while (remote === this.remote) {
        if (this.stepsWanted > 0) await this.takeStep(remote);
        else if (this.state === "playing") last = await this.playFrame(remote, last);
        else break;
      }
    } catch (error) {
      this.stop("failed", (error as Error).message);
    }
    if (remote === this.remote) this.busy = false;
  }

  private async takeStep(remote: Remote): Promise<void> {
    this.stepsWanted--;
    this.show(await remote.call("advance", this.reached + 1));
    this.target = this.reached;
    if (remote === this.remote) this.show(await remote.call("advance", this.target));
  }

  /** Waits for the screen, goes on by the time since `last`, and returns the time now. */
  private async playFrame(remote: Remote, last: number): Promise<number> {
    await new Promise(requestAnimationFrame);
    const now = performance.now();
    if (remote !== this.remote || this.state !== "playing") return now;
    const stride = (this.audience.speed() * Math.min(now - last, LONGEST_FRAME_MS)) / 1000;
    this.target += Math.min(stride, this.longestStride);
    this.show(await remote.call("advance", this.target));
    return now;
  }

  private show(frame: Frame): void {
    this.audience.onFrame(frame);
    const running = frame.runs.find(({ stopReason }) => stopReason === "running");
    if (running) this.reached = running.evaluations;
    else this.stop("finished");
  }

  private enter(state: State, error?: string): void {
    this.state = state;
    this.audience.onState(state, error);
  }
}
