// The TypeScript kernels work on the records where they are, so they serve every tree. They come in sets, so that a
// bundle holds only those of the algorithms in it.
import { learn } from "./adaptive/learn.js";
import { propose } from "./adaptive/propose.js";
import { formSwarms } from "./adaptive/swarms.js";
import { merge, offer } from "./dominance.js";
import { singleLink } from "./single-link.js";
import { spreadOut } from "./spread.js";
import { dealLeaders, flySwarms, updateSwarms } from "./swarms.js";

export const frontKernels = { offer, spreadOut };
export const clusterKernels = { singleLink };
export const amopsoKernels = { flySwarms, updateSwarms, merge, spreadOut, singleLink, dealLeaders };
export const adaptiveKernels = { propose, learn, formSwarms };
