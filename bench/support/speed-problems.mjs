// ZDT1 and DTLZ2 as a user would write them, with the same arithmetic as in bench/peers/pagmo-driver.cpp.
const { PI, cos, sin, sqrt } = Math;

const cube = (count) => Array.from({ length: count }, () => [0, 1]);

export function zdt1(variables = 30) {
  return {
    variables: cube(variables),
    objectives: 2,
    evaluate(x) {
      let sum = 0;
      for (let i = 1; i < x.length; i++) sum += x[i];
      const g = 1 + (9 * sum) / (x.length - 1);
      return [x[0], g * (1 - sqrt(x[0] / g))];
    },
  };
}

export function dtlz2() {
  return {
    variables: cube(12),
    objectives: 3,
    evaluate(x) {
      let radius = 1;
      for (let i = 2; i < x.length; i++) radius += (x[i] - 0.5) * (x[i] - 0.5);
      const across = radius * cos((x[0] * PI) / 2);
      return [across * cos((x[1] * PI) / 2), across * sin((x[1] * PI) / 2), radius * sin((x[0] * PI) / 2)];
    },
  };
}

/** The same two problems as `evaluateBatch` functions. */
export const inBatches = {
  zdt1({ count, variables: x, objectives }) {
    for (let row = 0, at = 0; row < count; row++, at += 30) {
      let sum = 0;
      for (let i = 1; i < 30; i++) sum += x[at + i];
      const g = 1 + (9 * sum) / 29;
      objectives[2 * row] = x[at];
      objectives[2 * row + 1] = g * (1 - sqrt(x[at] / g));
    }
  },
  dtlz2({ count, variables: x, objectives }) {
    for (let row = 0, at = 0; row < count; row++, at += 12) {
      let radius = 1;
      for (let i = 2; i < 12; i++) radius += (x[at + i] - 0.5) * (x[at + i] - 0.5);
      const across = radius * cos((x[at] * PI) / 2);
      objectives[3 * row] = across * cos((x[at + 1] * PI) / 2);
      objectives[3 * row + 1] = across * sin((x[at + 1] * PI) / 2);
      objectives[3 * row + 2] = radius * sin((x[at] * PI) / 2);
    }
  },
};
