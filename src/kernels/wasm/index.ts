import type { Bound, KernelName } from "../kernels.js";
import { type Exports, instantiate } from "./loader.js";
import { bytesFor, moveIn, moveOut } from "./memory.js";
import { type Room, returnRoom, takeRoom } from "./pool.js";

type Argument = object | number | boolean | undefined;

/** The kernels of these names in a module, for a tree of records that moves into a memory when first needed there. */
export function bindWasm<Name extends KernelName>(
  tree: object,
  module: WebAssembly.Module,
  names: Name[],
): Bound<Name> {
  let room: Room | undefined;
  let exports: Exports | undefined;
  let addresses: Map<object, number>;

  function enter(): Exports {
    room ??= takeRoom(kernels, bytesFor(tree));
    const instance = room.instances.get(module) ?? instantiate(module, room.memory);
    room.instances.set(module, instance);
    addresses = moveIn(tree, room.memory);
    exports = instance;
    return instance;
  }

  function translate(argument: Argument): number {
    if (typeof argument !== "object") return Number(argument ?? 0);
    const address = addresses.get(argument);
    if (address === undefined) throw new Error("a kernel was given a record from outside its tree");
    return address;
  }

  const kernels = {
    detach(): void {
      if (exports) moveOut(tree);
      kernels.dispose();
    },
    dispose(): void {
      if (room) returnRoom(kernels, room);
      room = exports = undefined;
    },
  };
  for (const name of names) {
    (kernels as Record<string, unknown>)[name] = (a: Argument, b: Argument, c: Argument, d: Argument): void =>
      (exports ?? enter())[name](translate(a), translate(b), translate(c), translate(d));
  }
  return kernels as Bound<Name>;
}
