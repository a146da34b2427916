export type { StudyOptions, StudyProgress } from "../node/study/options.js";
export { runStudy } from "../node/study/run-study.js";
export { type FriedmanResult, friedman, holm, type MannWhitneyResult, mannWhitney } from "./statistics.js";
export type { FailedRun, FinishedRun, RankRow, Study, StudyResult, SummaryRow, TestRow } from "./types.js";
