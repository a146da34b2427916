// A page holds only about 125 WASM memories and an instance is slow to make, so all runs take turns in a few. A run
// that loses its instance gets its arrays back, which makes one that was dropped unfinished ordinary garbage.
import { type Exports, instantiate } from "./loader.js";

const MAX_INSTANCES = 4;
/** Enough for most runs. Pages cost nothing until they are used. */
const MIN_BYTES = 2 * 2 ** 20;
/** A larger memory is not kept for the next run. */
const MAX_IDLE_BYTES = 32 * 2 ** 20;

export interface Tenant {
  /** Stops using the instance and hands it back. */
  detach(): void;
}

const idle: Exports[] = [];
/** In order of arrival. */
const tenants = new Set<Tenant>();

export function takeInstance(tenant: Tenant, bytes: number): Exports {
  if (idle.length === 0 && tenants.size >= MAX_INSTANCES) tenants.values().next().value?.detach();
  let instance = idle.pop();
  if (!instance || instance.memory.buffer.byteLength < bytes) {
    instance = instantiate(bytes < MAX_IDLE_BYTES / 2 ? Math.max(2 * bytes, MIN_BYTES) : bytes);
  }
  tenants.add(tenant);
  return instance;
}

export function returnInstance(tenant: Tenant, instance: Exports): void {
  tenants.delete(tenant);
  if (instance.memory.buffer.byteLength <= MAX_IDLE_BYTES) idle.push(instance);
}
