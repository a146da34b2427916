// The least that kita.mjs could cost: the import, and as many calls of its objective, with no search at all.
import "amopso";

const evaluate = ([x, y]) => ({
  objectives: [y - x * x, x / 2 + y + 1],
  constraints: [x / 6 + y - 6.5, x / 2 + y - 7.5, 5 * x + y - 30],
});

let total = 0;
for (let call = 0; call < 4000; call++) total += evaluate([7 * Math.random(), 7 * Math.random()]).objectives[1];
if (!(total > 0)) throw new Error(`the total is ${total}`);
