import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { optimize } from "amopso";
import { expect, test } from "vitest";
import spring from "../../examples/spring/problem.mjs";

test("the spring example finds the best designs that a grid finds", () => {
  const best = { mass: Infinity, cost: Infinity, safety: 0 };
  for (const material of spring.variables.material.choices) {
    for (let tenths = 20; tenths <= 80; tenths++) {
      for (let coils = 3; coils <= 25; coils++) {
        for (let diameter = 12; diameter <= 45; diameter += 0.25) {
          const { mass, cost, safety, constraints } = spring.evaluate({ wire: tenths / 10, diameter, coils, material });
          if (Math.max(...constraints) > 0) continue;
          Object.assign(best, {
            mass: Math.min(best.mass, mass),
            cost: Math.min(best.cost, cost),
            safety: Math.max(best.safety, safety),
          });
        }
      }
    }
  }
  const found = optimize(spring, { seed: 1, maxEvaluations: 20_000 }).front.map(({ objectives }) => objectives);
  expect(Math.min(...found.map(({ mass }) => mass)) / best.mass).toBeLessThan(1.1);
  expect(Math.min(...found.map(({ cost }) => cost)) / best.cost).toBeLessThan(1.1);
  expect(Math.max(...found.map(({ safety }) => safety)) / best.safety).toBeGreaterThan(0.9);
});

test("the spring example ends with a design that meets its requirements", () => {
  const output = execFileSync(
    process.execPath,
    [fileURLToPath(new URL("../../examples/spring/design.mjs", import.meta.url))],
    { encoding: "utf8" },
  );
  const [safety, length, travel] = output
    .match(/chosen .*│ ([\d.]+) +│\n[\s\S]* is (\d+) mm long and travels ([\d.]+) mm/)
    .slice(1)
    .map(Number);
  expect(safety).toBeGreaterThanOrEqual(1.5);
  expect(length).toBeLessThanOrEqual(120);
  expect(travel).toBeGreaterThanOrEqual(25);
});
