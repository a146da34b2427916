// The kernels that every run needs, as src/kernels/kernels.ts describes them. None allocates or keeps state of its own.
export { learn } from "./adaptive/learn";
export { propose } from "./adaptive/propose";
export { formSwarms } from "./adaptive/swarms";
export { offer } from "./dominance";
export { spreadOut } from "./spread";
