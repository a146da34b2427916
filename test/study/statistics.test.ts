import { readFileSync } from "node:fs";
import { friedman, holm, mannWhitney } from "amopso/study";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { quantile, summarize } from "../../src/study/samples.js";

const golden = JSON.parse(readFileSync(new URL("../golden/statistics.json", import.meta.url), "utf8"));
const expectClose = (actual, expected) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-9 * Math.abs(expected) + 1e-300);

describe("mannWhitney", () => {
  test("matches SciPy, exact and approximate, with and without ties", () => {
    for (const { first, second, u, p } of golden.mannWhitney) {
      const result = mannWhitney(first, second);
      expect(result.u).toBe(u);
      expectClose(result.p, p);
    }
  });

  test("gives the effect size that counting pairs gives", () => {
    const sample = fc.array(fc.constantFrom(0, 1, 2, 3, Infinity), { minLength: 1, maxLength: 12 });
    const property = fc.property(sample, sample, (first, second) => {
      const wins = first.flatMap((a) => second.map((b) => (a > b ? 1 : a === b ? 0.5 : 0)));
      expect(mannWhitney(first, second).a12).toBeCloseTo(wins.reduce((a, b) => a + b, 0) / wins.length, 12);
      expect(mannWhitney(first, second).p).toBe(mannWhitney(second, first).p);
    });
    fc.assert(property, { seed: 1 });
  });

  test("finds no difference between constant samples", () => {
    expect(mannWhitney([1, 1, 1], [1, 1])).toEqual({ u: 3, p: 1, a12: 0.5 });
  });

  test("refuses NaN and empty samples", () => {
    expect(() => mannWhitney([1, Number.NaN], [1])).toThrow("first[1] must be a number, got NaN");
    expect(() => mannWhitney([1], [])).toThrow("second must be an array of at least 1");
  });
});

describe("holm", () => {
  test("equals closed testing with Bonferroni's test, which defines it", () => {
    const pValue = fc.integer({ min: 0, max: 50 }).map((n) => n / 50);
    const property = fc.property(fc.array(pValue, { maxLength: 6 }), (values) => {
      const subsets = Array.from({ length: 2 ** values.length }, (_, bits) => bits);
      const bonferroni = (bits) => {
        const members = values.filter((_, i) => bits & (1 << i));
        return Math.min(1, members.length * Math.min(...members));
      };
      const closed = values.map((_, i) => Math.max(...subsets.filter((bits) => bits & (1 << i)).map(bonferroni)));
      expect(holm(values)).toEqual(closed);
    });
    fc.assert(property, { seed: 1 });
  });

  test("refuses what is not a probability", () => {
    expect(() => holm([0.5, 5])).toThrow("pValues[1] must be a finite number from 0 to 1, got 5");
  });
});

describe("friedman", () => {
  test("matches SciPy, with and without ties", () => {
    for (const { rows, ranks, chiSquare, p } of golden.friedman) {
      const result = friedman(rows);
      expect(result.ranks).toEqual(ranks);
      expectClose(result.chiSquare, chiSquare);
      expectClose(result.p, p);
    }
  });

  test("finds no difference when every row is tied", () => {
    expect(friedman([Array(3).fill(2), Array(3).fill(5)])).toEqual({ ranks: [2, 2, 2], chiSquare: 0, p: 1 });
  });

  test("refuses ragged rows", () => {
    expect(() => friedman([Array(2).fill(0), Array(3).fill(0)])).toThrow("rows[1] must be 2 long");
  });
});

test("summaries match NumPy", () => {
  for (const { values, mean, deviation, quartiles } of golden.summaries) {
    const summary = summarize(values, "max");
    expectClose(summary.mean, mean);
    expectClose(summary.deviation, deviation);
    expect([summary.best, summary.worst]).toEqual([Math.max(...values), Math.min(...values)]);
    for (const [i, quartile] of quartiles.entries()) expectClose(quantile(values, (i + 1) / 4), quartile);
  }
});
