/** What a variable can hold: a number, or one of its `choices`. */
export type Value = number | string | boolean;

/** One decision variable: `[min, max]`, a range with options, or a set of choices that have no order. */
export type Variable =
  | readonly number[]
  | {
      readonly min: number;
      readonly max: number;
      /** Takes whole numbers only, both bounds included. */
      readonly integer?: boolean;
      /** Searches every order of magnitude alike. Needs `min` above 0. */
      readonly log?: boolean;
    }
  | { readonly choices: readonly Value[] };

/** A problem's variables, as a list or by name. */
export type Variables = readonly Variable[] | { readonly [name: string]: Variable };

/** Whether an objective is minimised or maximised. */
export type Direction = "min" | "max";

/** A problem's objectives: a count (all minimised), a list of directions, or directions by name. */
export type Objectives = number | readonly Direction[] | { readonly [name: string]: Direction };

type ValueOf<V> = V extends { readonly choices: readonly (infer Choice)[] } ? Choice : number;

/** One value for each variable, in the form in which the variables were declared. */
export type Candidate<V extends Variables = Variables> = V extends readonly (readonly number[])[]
  ? number[]
  : { -readonly [Name in keyof V]: ValueOf<V[Name]> };

/** What a problem's functions take. The bare type `Problem` must fit every problem, so there it is unchecked. */
// biome-ignore lint/suspicious/noExplicitAny: only any lets `const problem: Problem` destructure its candidate
type Given<V extends Variables> = Variables extends V ? any : Candidate<V>;

/** A candidate with its choices widened, as the compiler sees one that is written out in a `return`. */
type Repaired<V extends Variables> = V extends readonly Variable[] ? readonly Value[] : Record<keyof V, Value>;

/** One number for each objective, in the form in which the objectives were declared. */
export type ObjectiveValues<O extends Objectives = Objectives> = O extends number | readonly Direction[]
  ? number[]
  : { -readonly [Name in keyof O]: number };

interface ConstraintValues {
  /** Each is met when it is at most 0. */
  readonly constraints?: ArrayLike<number>;
  /** Each is met when it is within `equalityTolerance` of 0. */
  readonly equalities?: ArrayLike<number>;
}

/** The outcome of one evaluation. `null`, or any value that is not finite, marks it as failed. */
export type Answer<O extends Objectives = Objectives> =
  | null
  | number
  | ArrayLike<number>
  | ({ readonly objectives: ArrayLike<number> | ObjectiveValues<O> } & ConstraintValues)
  | (O extends number | readonly Direction[] ? never : NamedAnswer<O>);

/** Where the objectives' names are not known, any name may be one of them. */
type NamedAnswer<O extends Objectives> = string extends keyof O
  ? { readonly [name: string]: number | ArrayLike<number> | undefined }
  : ObjectiveValues<O> & ConstraintValues;

/** The second argument of `evaluate` and `evaluateBatch`. */
export interface EvaluationContext {
  /** Aborts when the answer is no longer wanted: the evaluation timed out or the run stopped. */
  readonly signal: AbortSignal;
}

/** Candidates and room for their values, row after row in flat arrays that the run reuses. */
export interface EvaluationBatch {
  /** The number of candidates. */
  readonly count: number;
  /** Their variables, in declared order. A choice appears as its index. */
  readonly variables: Float64Array;
  /** To be filled, in the problem's own signs. A row that keeps a NaN has failed. */
  readonly objectives: Float64Array;
  /** To be filled, `problem.constraints` per row. */
  readonly constraints: Float64Array;
  /** To be filled, `problem.equalities` per row. */
  readonly equalities: Float64Array;
}

/** What to optimize. */
export interface Problem<V extends Variables = Variables, O extends Objectives = Objectives> {
  /** Names the problem in reports and checkpoints. */
  readonly name?: string;
  readonly variables: V;
  readonly objectives: O;
  /** The number of constraints. `evaluateBatch` needs it; otherwise the first answer settles it. */
  readonly constraints?: number;
  /** The number of equality constraints, likewise. */
  readonly equalities?: number;
  /** How far from 0 an equality may be and still be met. Default 1e-4. */
  readonly equalityTolerance?: number;
  /** Scores one candidate, which it may keep or change. Only `optimizeAsync` accepts a promise. */
  evaluate?(candidate: Given<V>, context: EvaluationContext): NoInfer<Answer<O> | PromiseLike<Answer<O>>>;
  /** Scores many candidates at once, with no allocation, by filling the batch's arrays. */
  evaluateBatch?(batch: EvaluationBatch, context: EvaluationContext): unknown;
  /** Corrects a candidate before it is evaluated, in place or by returning another. It must stay in bounds. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a function that works in place returns void
  repair?(candidate: Given<V>): NoInfer<Repaired<V>> | void;
  /** Points of the true front, in the problem's own signs, for metrics and plots. Runs do not use it. */
  referenceFront?(): number[][];
}
