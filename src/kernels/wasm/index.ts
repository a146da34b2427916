import type { Colony } from "../colony.js";
import type { Kernels } from "../kernels.js";
import type { Clustering, Evaluated, Flock, Leaders, Points, Spread } from "../state.js";
import type { Exports } from "./loader.js";
import { moveIn, moveOut } from "./memory.js";
import { returnInstance, type Tenant, takeInstance } from "./pool.js";

/** Runs the AssemblyScript kernels on a tree of records, which moves into an instance's memory when first needed. */
export class WasmKernels implements Kernels, Tenant {
  private instance: Exports | undefined;
  private addresses: Map<object, number> | undefined;

  constructor(private readonly tree: object) {}

  offer(leaders: Leaders, batch: Evaluated, from: number, to: number): void {
    this.enter().offer(this.at(leaders), this.at(batch), from, to);
  }

  merge(target: Leaders, source: Leaders): void {
    this.enter().merge(this.at(target), this.at(source));
  }

  spreadOut(work: Spread, leaders: Leaders, limit: number): void {
    this.enter().spreadOut(this.at(work), this.at(leaders), limit);
  }

  singleLink(work: Clustering, points: Points, groups: number): void {
    this.enter().singleLink(this.at(work), this.at(points), groups);
  }

  flySwarms(flock: Flock): void {
    this.enter().flySwarms(this.at(flock));
  }

  updateSwarms(flock: Flock): void {
    this.enter().updateSwarms(this.at(flock));
  }

  dealLeaders(flock: Flock, pool: Leaders, clustering: Clustering, groups: number): void {
    this.enter().dealLeaders(this.at(flock), this.at(pool), this.at(clustering), groups);
  }

  propose(colony: Colony, scattered: boolean): void {
    this.enter().propose(this.at(colony), +scattered);
  }

  learn(colony: Colony, afresh: boolean): void {
    this.enter().learn(this.at(colony), +afresh);
  }

  formSwarms(colony: Colony, work: Clustering, most: number): void {
    this.enter().formSwarms(this.at(colony), this.at(work), most);
  }

  detach(): void {
    if (this.addresses) moveOut(this.tree);
    this.dispose();
  }

  dispose(): void {
    if (this.instance) returnInstance(this, this.instance);
    this.instance = undefined;
    this.addresses = undefined;
  }

  private enter(): Exports {
    this.instance ??= takeInstance(this);
    this.addresses ??= moveIn(this.tree, this.instance.memory);
    return this.instance;
  }

  private at(record: object): number {
    const address = this.addresses?.get(record);
    if (address === undefined) throw new Error("a kernel was given a record from outside its tree");
    return address;
  }
}
