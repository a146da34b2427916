import { readFileSync } from "node:fs";
import { optimize } from "amopso";
import { frontToCsv, readFronts, readResult, readSolutions, resultToJson } from "amopso/io";
import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";

const fixture = (name) => readFileSync(new URL(`../fixtures/fronts/${name}`, import.meta.url));

const gear = {
  variables: {
    width: [1, 5],
    teeth: { min: 12, max: 60, integer: true },
    steel: { choices: ["S235", "=S355", 7, true] },
  },
  objectives: { mass: "min", life: "max" },
  evaluate: ({ width, teeth, steel }) => ({
    objectives: { mass: width * teeth, life: Math.sqrt(width) * teeth + String(steel).length },
    constraints: [width - 4.5],
  }),
};
const gearFront = [
  {
    variables: { width: 1.25, teeth: 12, steel: "=S355" },
    objectives: { mass: 15, life: 0.1 + 0.2 },
    constraints: [-3.25],
  },
  { variables: { width: 2, teeth: 20, steel: 7 }, objectives: { mass: 40, life: 29.5 }, constraints: [-2.5] },
];

describe("frontToCsv", () => {
  test("numbers the columns of the array form", () => {
    const front = [{ variables: [0.1, -2], objectives: [1e-21, 3], constraints: [-1], equalities: [0] }];
    const problem = { variables: Array(2).fill([-5, 5]), objectives: 2 };
    expect(frontToCsv(front, problem)).toBe("x1,x2,f1,f2,g1,h1\n0.1,-2,1e-21,3,-1,0\n");
    expect(frontToCsv(front, { ...problem, objectives: ["min", "max"] })).toBe(frontToCsv(front, problem));
  });

  test("writes the named form as stored files have it", () => {
    expect(frontToCsv(gearFront, gear)).toBe(String(fixture("gear.csv")));
  });

  test.each(["=1+1", "+x", "-x", "@SUM(A1)", " =x", "\t=x", "\r=x", "=a\nb"])("%j is no formula", (text) => {
    const problem = { variables: { [text]: { choices: [text] } }, objectives: { [text]: "min" } };
    const csv = frontToCsv([{ variables: { [text]: text }, objectives: { [text]: -1 } }], problem);
    expect(Papa.parse(csv.trimEnd(), { newline: "\n" }).data).toEqual([
      [`'${text}`, `'${text}`],
      [`'${text}`, "-1"],
    ]);
  });

  test("an empty front is a header, and reads as one empty set", () => {
    for (const text of [frontToCsv([], gear), resultToJson({ front: [] }, gear)]) {
      expect(readFronts(text, { columns: ["mass", "life"] })).toMatchObject({ sets: [[]], columns: ["mass", "life"] });
      expect(readSolutions(text, gear)).toEqual([]);
    }
  });

  test("refuses a result for a front, no problem, and another problem", () => {
    expect(() => frontToCsv({ front: gearFront }, gear)).toThrow(/front must be an array of solutions/);
    expect(() => frontToCsv(gearFront)).toThrow(/problem must be/);
    expect(() => frontToCsv(gearFront, { ...gear, objectives: 3 })).toThrow(/front\[0\].objectives must be/);
  });
});

describe("result files", () => {
  test("version 1 opens", () => {
    expect(readResult(fixture("result-v1.json"))).toMatchObject({
      variables: ["width", "teeth", "steel"],
      objectives: [
        { name: "mass", direction: "min" },
        { name: "life", direction: "max" },
      ],
      front: gearFront,
      seed: 1,
    });
  });

  test.each([
    ['"version": 1', '"version": 2', /version 2, not 1; update amopso/],
    ['"amopso-result"', '"other"', /lacks "format"/],
    ['"direction":"max"', '"direction":"up"', /objectives\[1\].direction/],
    ['"mass":40', '"mass":null', /front\[1\].objectives must be finite/],
    ['"teeth":20,', "", /front\[1\].variables/],
  ])("%s turned into %s is refused", (from, to, message) => {
    const text = String(fixture("result-v1.json")).replace(from, to);
    expect(() => readResult(text)).toThrow(message);
    expect(() => readFronts(text)).toThrow(message);
  });

  test("a result may come in a Markdown fence", () => {
    const text = String(fixture("result-v1.json"));
    expect(readResult(`\`\`\`json\n${text}\`\`\`\n`).front).toEqual(gearFront);
    expect(() => readFronts('```\n{\n"front": [\n1 2]}\n```')).toThrow(/^line 4: the JSON is damaged/);
  });

  test("a study's saved run reads as its result", () => {
    const bytes = fixture("../study-v1/out/runs/gear-box/sweep/seed-3.json");
    const { front, directions } = JSON.parse(String(bytes)).result;
    expect(readFronts(bytes, { columns: "objectives" })).toMatchObject({
      sets: [front.map(({ objectives }) => Object.values(objectives))],
      directions,
    });
  });

  test("readFronts finds the objectives and their directions", () => {
    const name = "result-v1.json";
    expect(readFronts(fixture(name))).toMatchObject({
      columns: ["width", "teeth", "mass", "life", "g1"],
      directions: [null, null, "min", "max", null],
    });
    expect(readFronts(fixture(name), { columns: "objectives" }).sets).toEqual([
      gearFront.map(({ objectives }) => Object.values(objectives)),
    ]);
  });
});

describe("readSolutions", () => {
  test("a run's files start another run at no cost", () => {
    const result = optimize(gear, { seed: 1, maxEvaluations: 400, frontSize: 20 });
    expect(readResult(resultToJson(result, gear))).toMatchObject(result);
    for (const text of [frontToCsv(result.front, gear), resultToJson(result, gear), JSON.stringify(result)]) {
      const initial = readSolutions(text, gear);
      expect(initial).toEqual(result.front);
      const again = optimize(
        { ...gear, evaluate: () => ({ mass: 1e9, life: 0, constraints: [0] }) },
        { initial, seed: 2, maxEvaluations: 1 },
      );
      expect(again.front).toEqual(result.front);
    }
  });

  test("any names, choices and numbers come back exactly", () => {
    const awkward = fc.constantFrom(
      "=",
      "'",
      '"',
      ",",
      ";",
      "\t",
      "\n",
      " ",
      "#",
      "//",
      "-",
      "1",
      "0.5",
      "a",
      "A",
      "é",
      "g1",
      "f1",
      "{",
      "[",
    );
    const text = fc.oneof(
      fc.string({ unit: awkward, maxLength: 3 }),
      fc.constantFrom("Total", "NaN", "1,234", "05", "n/a"),
    );
    const number = fc
      .oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.integer({ min: -2000, max: 2000 }).map((n) => n / 8),
      )
      .map((n) => n + 0);
    const names = fc.uniqueArray(text, { minLength: 2, maxLength: 2 });
    const row = fc.tuple(fc.nat(2), number, number, number, number, number);
    fc.assert(
      fc.property(
        names,
        names,
        fc.uniqueArray(text, { minLength: 3, maxLength: 3 }),
        fc.array(row, { minLength: 1, maxLength: 4 }),
        ([kind, size], [cost, gain], choices, rows) => {
          const problem = {
            variables: { [kind]: { choices }, [size]: [0, 1] },
            objectives: { [cost]: "min", [gain]: "max" },
          };
          const front = rows.map(([choice, x, a, b, g, h]) => ({
            variables: { [kind]: choices[choice], [size]: x },
            objectives: { [cost]: a, [gain]: b },
            constraints: [g],
            equalities: [h],
          }));
          for (const file of [frontToCsv(front, problem), resultToJson({ front }, problem)]) {
            expect(readSolutions(file, problem)).toEqual(front);
          }
          expect(readFronts(resultToJson({ front }, problem), { columns: "objectives" }).sets).toEqual([
            front.map(({ objectives }) => Object.values(objectives)),
          ]);
        },
      ),
      { seed: 1, numRuns: 1200 },
    );
  });

  test("reads a file that a spreadsheet saved again", () => {
    const text =
      "Life (maximize);Steel;Width;Teeth;mass (minimize);g1\r\n2,5;TRUE;1,5;12;18;-3\r\n3;=S355;2;13;26;-2,5\r\n";
    expect(readSolutions(text, gear)).toEqual([
      { variables: { width: 1.5, teeth: 12, steel: true }, objectives: { mass: 18, life: 2.5 }, constraints: [-3] },
      { variables: { width: 2, teeth: 13, steel: "=S355" }, objectives: { mass: 26, life: 3 }, constraints: [-2.5] },
    ]);
  });

  test("variables alone give candidates", () => {
    expect(readSolutions("teeth,width,steel\n12,1.5,S235\n", gear)).toEqual([{ width: 1.5, teeth: 12, steel: "S235" }]);
    expect(readSolutions("0.5,0.25\n", { variables: Array(2).fill([0, 1]), objectives: 2 })).toEqual([[0.5, 0.25]]);
    const colours = {
      variables: { top: { choices: ["red", "blue"] }, side: { choices: ["red", "blue"] } },
      objectives: 1,
    };
    expect(readSolutions("top,side\nred,blue\nblue,blue\n", colours)).toEqual([
      { top: "red", side: "blue" },
      { top: "blue", side: "blue" },
    ]);
  });

  test("refuses another problem's file, an unknown choice, and choices that CSV cannot tell apart", () => {
    expect(() => readSolutions("x1,f1\n1,2\n", gear)).toThrow(/no column for the variable "width"/);
    const one = { variables: [[0, 1]], objectives: 1 };
    expect(() => readSolutions("x1,x2,f1\n1,1,2\n", one)).toThrow(/"x2", which the problem lacks/);
    expect(() => readSolutions("x1,f1,f2\n1,1,2\n", one)).toThrow(/"f2", which the problem lacks/);
    expect(() => readSolutions("width,teeth,steel\n1,12,tin\n", gear)).toThrow(/^line 2: "tin" .*none of the choices/);
    const problem = { variables: [{ choices: [1, "1"] }], objectives: 1 };
    const front = [{ variables: ["1"], objectives: [0], constraints: [] }];
    expect(() => readSolutions(frontToCsv(front, problem), problem)).toThrow(/several choices/);
    expect(readSolutions(resultToJson({ front }, problem), problem)).toEqual(front);
  });
});
