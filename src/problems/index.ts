export { problemByName, problemNames } from "./by-name.js";
export { bnh, osy, srn, tnk, weldedBeam } from "./constrained.js";
export { type DtlzOptions, dtlz1, dtlz2, dtlz3, dtlz4, dtlz5, dtlz6, dtlz7 } from "./dtlz.js";
export { type FormOptions, kita, kursawe, truss } from "./paper.js";
export type { ConstrainedValues, TestProblem } from "./problem.js";
export { type WfgOptions, wfg1, wfg2, wfg3, wfg4, wfg5, wfg6, wfg7, wfg8, wfg9 } from "./wfg.js";
export { type OffsetOption, type ZdtOptions, zdt1, zdt2, zdt3, zdt4, zdt6 } from "./zdt.js";
