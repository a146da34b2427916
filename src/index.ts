export type { Algorithm, Batch, SavedState, Search, SearchContext, Swarm } from "./algorithms/algorithm.js";
