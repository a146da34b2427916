// A user's whole program, for timing a cold start.
import { optimize } from "amopso";

const { front } = optimize(
  {
    variables: [
      [0, 7],
      [0, 7],
    ],
    objectives: ["max", "max"],
    evaluate: ([x, y]) => ({
      objectives: [y - x * x, x / 2 + y + 1],
      constraints: [x / 6 + y - 6.5, x / 2 + y - 7.5, 5 * x + y - 30],
    }),
  },
  { maxEvaluations: 4000, seed: 1 },
);
if (front.length !== 100) throw new Error(`the front has ${front.length} points`);
