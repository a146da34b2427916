export { type MopsoOptions, mopso } from "./mopso.js";
export { type Nsga2Options, nsga2 } from "./nsga2.js";
export { type PaesOptions, paes } from "./paes.js";
export { type SmpsoOptions, smpso } from "./smpso.js";
