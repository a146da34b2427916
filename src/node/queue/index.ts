export { type QueueRunOptions, runOnQueue } from "./run-on-queue.js";
export type { QueueWorker } from "./server.js";
export { startWorker, type WorkerOptions } from "./start-worker.js";
