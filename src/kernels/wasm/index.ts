import type { Bound, KernelName } from "../kernels.js";
import type { Exports } from "./loader.js";
import { bytesFor, moveIn, moveOut } from "./memory.js";
import { returnInstance, type Tenant, takeInstance } from "./pool.js";

type Argument = object | number | boolean | undefined;

/** The home of a tree of records, which moves into an instance's memory when a kernel first needs it there. */
class Residence implements Tenant {
  private instance: Exports | undefined;
  private addresses: Map<object, number> | undefined;

  constructor(private readonly tree: object) {}

  enter(): Exports {
    this.instance ??= takeInstance(this, bytesFor(this.tree));
    this.addresses ??= moveIn(this.tree, this.instance.memory);
    return this.instance;
  }

  /** A kernel's argument as WASM takes it. */
  translate(argument: Argument): number {
    if (typeof argument !== "object") return Number(argument ?? 0);
    const address = this.addresses?.get(argument);
    if (address === undefined) throw new Error("a kernel was given a record from outside its tree");
    return address;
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
}

/** The AssemblyScript kernels of these names, for one tree of records. */
export function bindWasm<Name extends KernelName>(tree: object, names: readonly Name[]): Bound<Name> {
  const home = new Residence(tree);
  const kernels: Record<string, (...values: Argument[]) => void> = {
    detach: () => home.detach(),
    dispose: () => home.dispose(),
  };
  for (const name of names) {
    kernels[name] = (a, b, c, d) =>
      home.enter()[name](home.translate(a), home.translate(b), home.translate(c), home.translate(d));
  }
  return kernels as Bound<Name>;
}
