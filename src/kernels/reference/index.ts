import type { Kernels } from "../kernels.js";
import { learn } from "./adaptive/learn.js";
import { propose } from "./adaptive/propose.js";
import { formSwarms } from "./adaptive/swarms.js";
import { merge, offer } from "./dominance.js";
import { singleLink } from "./single-link.js";
import { spreadOut } from "./spread.js";
import { dealLeaders, flySwarms, updateSwarms } from "./swarms.js";

/** The TypeScript kernels work on the records where they are, so they serve every tree. */
export const referenceKernels: Kernels = {
  offer,
  merge,
  spreadOut,
  singleLink,
  flySwarms,
  updateSwarms,
  dealLeaders,
  propose,
  learn,
  formSwarms,
  detach(): void {},
  dispose(): void {},
};
