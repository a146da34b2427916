// The kernels, as src/kernels/kernels.ts describes them. Nothing here allocates or keeps state of its own.
export { learn } from "./adaptive/learn";
export { propose } from "./adaptive/propose";
export { formSwarms } from "./adaptive/swarms";
export { merge, offer } from "./dominance";
export { singleLink } from "./single-link";
export { spreadOut } from "./spread";
export { dealLeaders, flySwarms, updateSwarms } from "./swarms";
