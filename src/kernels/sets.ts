// The kernels come in sets, so that a bundle holds only those of the algorithms in it.
import type { KernelName, Kernels } from "./kernels.js";
import { learn } from "./reference/adaptive/learn.js";
import { propose } from "./reference/adaptive/propose.js";
import { formSwarms } from "./reference/adaptive/swarms.js";
import { poolCurve } from "./reference/curve-pool.js";
import { merge, offer } from "./reference/dominance.js";
import { singleLink } from "./reference/single-link.js";
import { spreadOut } from "./reference/spread.js";
import { dealLeaders, flySwarms, matchGroups, updateSwarms } from "./reference/swarms.js";
import { coreModule, paperModule } from "./wasm/module.js";

export interface KernelSet<Name extends KernelName> {
  /** The TypeScript kernels. They work on the records where they are, so they serve every tree. */
  readonly reference: Pick<Kernels, Name>;
  /** The module that holds their twins. */
  readonly module: () => WebAssembly.Module;
}

export const frontKernels = { reference: { offer, spreadOut }, module: coreModule };
export const adaptiveKernels = { reference: { propose, learn, formSwarms }, module: coreModule };
export const clusterKernels = { reference: { singleLink }, module: paperModule };
export const amopsoKernels = {
  reference: { flySwarms, updateSwarms, merge, spreadOut, poolCurve, singleLink, matchGroups, dealLeaders },
  module: paperModule,
};
