import type { Bound, KernelName } from "../kernels.js";
import { type Exports, instantiate } from "./loader.js";
import { bytesFor, moveIn, moveOut } from "./memory.js";
import { type Room, returnRoom, type Tenant, takeRoom } from "./pool.js";

type Argument = object | number | boolean | undefined;

/** Runs a module's kernels on a tree of records, which moves into a memory when first needed there. */
class WasmKernels implements Tenant {
  private room: Room | undefined = undefined;
  private exports: Exports | undefined = undefined;
  private addresses: Map<object, number> | undefined = undefined;

  constructor(
    private readonly tree: object,
    private readonly module: WebAssembly.Module,
  ) {}

  /** Makes a kernel a method. Were it a closure of each run, every new run would discard the caller's optimized code. */
  static define(name: KernelName): void {
    const methods = WasmKernels.prototype as unknown as Record<string, unknown>;
    methods[name] ??= function (this: WasmKernels, a: Argument, b: Argument, c: Argument, d: Argument): void {
      (this.exports ?? this.enter())[name](this.translate(a), this.translate(b), this.translate(c), this.translate(d));
    };
  }

  detach(): void {
    if (this.exports) moveOut(this.tree);
    this.dispose();
  }

  dispose(): void {
    if (this.room) returnRoom(this, this.room);
    this.room = this.exports = this.addresses = undefined;
  }

  private enter(): Exports {
    this.room ??= takeRoom(this, bytesFor(this.tree));
    const { memory, instances } = this.room;
    const exports = instances.get(this.module) ?? instantiate(this.module, memory);
    instances.set(this.module, exports);
    this.addresses = moveIn(this.tree, memory);
    this.exports = exports;
    return exports;
  }

  private translate(argument: Argument): number {
    if (typeof argument !== "object") return Number(argument ?? 0);
    const address = this.addresses?.get(argument);
    if (address === undefined) throw new Error("a kernel was given a record from outside its tree");
    return address;
  }
}

export function bindWasm<Name extends KernelName>(
  tree: object,
  module: WebAssembly.Module,
  names: Name[],
): Bound<Name> {
  for (const name of names) WasmKernels.define(name);
  return new WasmKernels(tree, module) as unknown as Bound<Name>;
}
