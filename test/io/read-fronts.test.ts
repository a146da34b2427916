import { readFileSync } from "node:fs";
import { readFronts } from "amopso/io";
import fc from "fast-check";
import { describe, expect, test } from "vitest";

const fixture = (name) => readFileSync(new URL(`../fixtures/fronts/${name}`, import.meta.url));
/** Sets in short: `1 2, 3 4 | 5 6` is a set of two points and a set of one. */
const sets = (text) => text.split(" | ").map((set) => set.split(", ").map((point) => point.split(" ").map(Number)));

describe("other tools' files", () => {
  test.each([
    ["jmetal.csv", "0.125 1 3.5e-9, 0.5 0.25 2", ["column 1", "column 2", "column 3"]],
    ["jmetal-padded.pf", "0 1, 0.25 0.75", ["column 1", "column 2"]],
    ["jmetal-spaces.tsv", "4.5e-6 1.25, 1 0", ["column 1", "column 2"]],
    ["moea-result.set", "0.5 1 2 0, 0.75 2 3 0 | 0.25 0.5 2.5 0", ["x1", "f1", "f2", "g1"]],
    ["moocore.dat", "1 3, 2 2 | 1.5 3.5, 3 1 | 4 0.5", ["column 1", "column 2"]],
    ["indexed-table.csv", "7 2.5 1.5e-12, 9 3.5 4", ["column 1", "mass", "Safety Margin"]],
  ])("%s", (name, expected, columns) => {
    expect(readFronts(fixture(name))).toMatchObject({ sets: sets(expected), columns });
  });

  test("a MOEA Framework front keeps its stored signs, and says that Maximize is not applied", () => {
    const { sets, directions, notes } = readFronts(fixture("moea-front.pf"));
    expect(sets.map((set) => set.length)).toEqual([4]);
    expect(sets[0][0]).toEqual([-6.5, -7.5]);
    expect(directions).toEqual([null, null]);
    expect(notes).toEqual([expect.stringMatching(/Maximize.*negated/)]);
  });

  test("a MOEA Framework result gives its objectives and their directions", () => {
    expect(readFronts(fixture("moea-result.set"), { columns: "objectives" })).toMatchObject({
      sets: sets("1 2, 2 3 | 0.5 2.5"),
      directions: [null, "max"],
    });
  });

  test.each([
    ["NumPy's header", "# cost,time\n1.5,2\n", "1.5 2", ["cost", "time"]],
    ["NumPy's header between spaces", "# f1 f2\n1.5 2\n", "1.5 2", ["f1", "f2"]],
    ["a remark that is no header", "# first run\n1.5 2\n", "1.5 2", ["column 1", "column 2"]],
    ["pandas' numbered header", ",0,1\n0,1.5,2\n1,3.5,4\n", "0 1.5 2, 1 3.5 4", ["column 1", "0", "1"]],
    ["a JSON array", "[[1.5, 2], [3, 4]]", "1.5 2, 3 4", ["column 1", "column 2"]],
    ["JSON in a Markdown fence", "```json\n[[1.5, 2], [3, 4]]\n```\n", "1.5 2, 3 4", ["column 1", "column 2"]],
    ["marked objectives", "cost (minimize),life (Maximise)\n1,2\n", "1 2", ["cost", "life"]],
    ["sets between tabs", "1\t2\n\n3\t4\n", "1 2 | 3 4", ["column 1", "column 2"]],
    ["sets between comments", 'a,b\n1,2\n# next, "one\n3,4\n', "1 2 | 3 4", ["a", "b"]],
    ["one column", "total cost\n1.5\n2\n", "1.5, 2", ["total cost"]],
    ["minutes, which are no direction", "cost,time (min)\n1,2\n", "1 2", ["cost", "time (min)"]],
  ])("%s", (_, text, expected, columns) => {
    expect(readFronts(text)).toMatchObject({ sets: sets(expected), columns });
  });
});

describe("a spreadsheet's file gives the clean numbers", () => {
  const clean = "mass,life\n1.5,2000.25\n-2.125,3e-7\n";
  const utf16 = (text) => Buffer.from(text, "utf16le");
  test.each([
    ["byte-order mark", Buffer.from(`\uFEFF${clean}`)],
    ["byte-order mark left in text", `\uFEFF${clean}`],
    ["UTF-16", utf16(`\uFEFF${clean.replaceAll(",", "\t")}`)],
    ["UTF-16, big-endian", utf16(`\uFEFF${clean}`).swap16()],
    ["UTF-16 without a mark", utf16(clean)],
    ["an ArrayBuffer", new TextEncoder().encode(clean).buffer],
    ["a legacy code page", Buffer.from("Träger\nmass,life\n1.5,2000.25\n-2.125,3e-7\n", "latin1")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["decimal commas", "mass;life\n1,5;2000,25\n-2,125;3e-7\n"],
    ["decimal commas between tabs", "mass\tlife\n1,5\t2000,25\n-2,125\t3,0E-07\n"],
    ["decimal commas in quotes", 'mass,life\n"1,5","2000,25"\n"-2,125",3e-7\n'],
    ["decimal commas beside a pasted point", "mass;life\n1,5;2000,25\n-2,125;3.0e-7\n"],
    ["thousands points", "mass;life\n1,5;2.000,25\n-2,125;3e-7\n"],
    ["thousands commas", 'mass,life\n1.5,"2,000.25"\n-2.125,3e-7\n'],
    ["thousands spaces and a true minus", "mass;life\n1,5;2\u00a0000,25\n−2,125;3e-7\n"],
    ["a declared separator", "sep=;\nmass;life\n1.5;2000.25\n-2.125;3e-7\n"],
    ["a title", `Beam study 2,\n,\n${clean}`],
    ["a title with a comma", `Beams, second try\n${clean}`],
    ["a date and details", `21.12.2025\nSeed,42\n\n${clean}`],
    ["a title between spaces", `Run 3\n${clean.replaceAll(",", " ")}`],
    ["group names", "Design,Results,\nname,mass,life\nA,1.5,2000.25\nB,-2.125,3e-7\n"],
    ["units", "mass,life\nkg,h\n1.5,2000.25\n-2.125,3e-7\n"],
    ["empty rows", "mass,life\n\n1.5,2000.25\n,\n  \n-2.125,3e-7\n,\n,\n"],
    ["empty columns", ",mass,,life,\n,1.5,,2000.25,\n,-2.125,,3e-7,\n"],
    [
      "text columns",
      'name,mass,day,life,note\nrun 1,1.5,2025-01-02,2000.25,"a, ""b""\n\nc"\nS235,-2.125,2025-01-03,3e-7,\n',
    ],
    ["labels that start with #", "name,mass,life\n#1,1.5,2000.25\nB,-2.125,3e-7\n"],
    ["only labels that start with #", "name,mass,life\n#1,1.5,2000.25\n#2,-2.125,3e-7\n"],
    ["quotes after spaces", 'mass, life\n"1.5", "2000.25"\n"-2.125", "3e-7"\n'],
  ])("%s", (_, content) => {
    expect(readFronts(content)).toMatchObject({ sets: sets("1.5 2000.25, -2.125 3e-7"), columns: ["mass", "life"] });
  });

  test("an empty row splits no set without a header either, and is noted", () => {
    for (const text of ["1,2\n\n3,4\n", "1;2\n;\n3;4\n", "1\t2\n\t\n3\t4\n"]) {
      expect(readFronts(text)).toMatchObject({
        sets: sets("1 2, 3 4"),
        notes: [expect.stringMatching(/^line 2 is empty/)],
      });
    }
  });

  test("any mix of such changes gives the same numbers, or is refused as ambiguous", () => {
    const number = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer({ min: -9999, max: 9999 }).map((n) => n / 8),
    );
    const points = fc.integer({ min: 2, max: 4 }).chain((width) =>
      fc.array(
        fc.array(
          number.map((n) => n + 0),
          { minLength: width, maxLength: width },
        ),
        { minLength: 1, maxLength: 6 },
      ),
    );
    const flag = fc.boolean();
    const style = fc.record({
      separator: fc.constantFrom(",", ";", "\t"),
      comma: flag,
      title: flag,
      header: flag,
      label: flag,
      gap: flag,
      wide: flag,
    });
    let read = 0;
    fc.assert(
      fc.property(points, style, (rows, { separator, comma, title, header, label, gap, wide }) => {
        const cell = (value) => (comma ? `"${String(value).replace(".", ",")}"` : String(value));
        const table = rows.map((row, index) => [...(label ? [`design ${index}`] : []), ...row.map(cell)]);
        const blank = table[0].map(() => "");
        if (gap) table.splice(1, 0, blank);
        if (header) table.unshift(blank.map((_, column) => `name ${column}`));
        if (title) table.unshift(blank.with(0, "Study 7"), blank);
        const text = table.map((row) => row.join(separator)).join("\r\n");
        const content = wide ? utf16(`\uFEFF${text}`) : text;
        expect(readFronts(content, { decimal: comma ? "," : "." }).sets).toEqual([rows]);
        let found: unknown;
        try {
          found = readFronts(content).sets;
        } catch (error) {
          expect(error.message).toMatch(/^line \d+: .*thousands separator/);
          return;
        }
        expect(found).toEqual([rows]);
        read++;
      }),
      { seed: 1, numRuns: 1000 },
    );
    expect(read).toBeGreaterThan(900);
  });
});

describe("what cannot be read for certain names its line and cause", () => {
  test.each([
    ["a,b\n1,2\n3,oops\n", /^line 3: "oops" in column 2 \("b"\) is not a number/],
    ["a,b\n1,2\n3,\n5,6\n", /^line 3: column 2 \("b"\) is empty/],
    ["a,b\n1,NaN\n3,4\n", /^line 2: .*not a finite number/],
    ["1,1e999\n", /^line 1: .*not a finite number/],
    ["1,2\n0x10,4\n", /^line 2: .*not a number/],
    ["a,b\n1,2\n#DIV/0!,4\n", /^line 3: .*not a finite number/],
    ["n/a,2\n3,4\n", /^line 1: .*not a number/],
    ["oops,2\n3,4\n5,6\n", /^line 1: "oops"/],
    ["name,a,b\nA,failed,failed\nB,1,2\n", /^line 2: "failed"/],
    ["name,a,b\nA,,\nB,1,2\n", /^line 2: .*is empty/],
    ["1.5;2.5\n1,2\n3,4\n5,6\n7,8\n", /^line 1: /],
    ["a,b\n1,2\na,b\n3,4\n", /^line 3: "a"/],
    ["1 2\n3 4\n5\n", /^line 3: the row has 1 cell/],
    ["1,2\n3,4\n5,6,7\n", /^line 3: the row has 3 cells/],
    ["a,b\n0,5,1,25\n0,7,1,5\n", /^line 1: the header has 2 names, but the rows have 4 cells/],
    ["0,5,1,25\n2,07,1,5\n", /^line 2: "07" .*decimal comma/],
    ["0,5,1,25\n0,7,1,5\n", /^line 1: each row is 4 whole numbers, or 2 with decimal commas/],
    ["12,8231,3,5129\n7,25,4,1875\n9,125,4,625\n", /^line 1: .*decimal commas/],
    ["-0,5,1,25\n", /^line 1: .*decimal commas/],
    ["0,1,2\n0.5,1.5,2.5\n0.25,0.5,1.0\n1.0,0.0,2.0\n", /^line 1: .*header that numbers the columns/],
    ["2024;2025\n0,5;1,5\n0,25;2,5\n0,1;3,5\n", /^line 1: .*header that numbers the columns/],
    ["0,1\n120.5,0.03\n130.5,0.02\n140.0,0.01\n", /^line 1: .*write 0.0 if it is a point/],
    ["a\tb\n1,234\t5\n", /^line 2: "1,234" .*thousands separator/],
    ["a;b\n1.234;5\n", /^line 2: "1.234" .*thousands separator/],
    ["a;b\n1.234;5,5\n", /^line 2: "1.234" .*thousands separator/],
    ["a\tb\tc\n0,9\t4.553\t1.6e-12\n", /^line 2: "4.553" .*thousands separator/],
    ["a\tb\tc\n0,9\t4.553\t1.6\n", /^line 2: "4.553" .*thousands separator/],
    ['// exported\n{\n"front": []}', /the JSON is damaged/],
    ["a,b,c\n1,12%,3\n2,15%,4\n", /^line 2: "12%" .*unit or format/],
    ["a,b,c\n1,1.5kg,3\n2,2.5kg,4\n", /^line 2: "1.5kg" .*unit or format/],
    ["[1.5, 2.5, 3.5]\n[4.5, 5.5, 6.5]\n", /^line 1: "\[1.5" /],
    ["name,a\nA,1\nB,2\nTotal,3\n", /^line 4: .*summary/],
    ["name,a\nA,1\nB,2\nMean,1.5\n", /^line 4: .*summary/],
    ['a,b\n1,2\n"3,4\n5,6\n', /^line 3: a quoted cell/],
    ['a,b,c\n1,2,"x\ny"\n3,oops,z\n', /^line 4: "oops"/],
    ["# NumberOfVariables=3\n# NumberOfObjectives=2\n1 2 3\n", /^line 3: .*header declares/],
    ["1,2\n3,\u00004\n", /^line 2: a zero byte/],
    ["", /no rows of numbers/],
    ["only words\nand more\n", /no column of numbers/],
    ["[[1, 2], [3]]", /item 2 of the JSON array/],
    ['{\n"front": [\n1 2]}', /^line 3: the JSON is damaged/],
    [Uint8Array.of(0x50, 0x4b, 3, 4), /workbook.*save the table as CSV/],
    [42, /must be text or bytes, got 42/],
  ])("%j", (content, message) => {
    expect(() => readFronts(content)).toThrow(message);
  });

  test.each([
    ["0,1\n0.25,0.5\n0.5,0.3\n0.9,0.05\n", 4, [/^line 1 is read as a point/]],
    ["1,2,3\n2,1,3\n3,2,1\n1,3,2\n", 4, []],
    ["12,7,30,4\n9,15,28,6\n", 2, [/read as whole numbers/]],
  ])("%j has too few signs of a fault to be refused", (text, count, notes) => {
    const read = readFronts(text);
    expect(read.sets[0]).toHaveLength(count);
    expect(read.notes).toEqual(notes.map((note) => expect.stringMatching(note)));
  });

  test("a choice that is called mean is no summary", () => {
    expect(readFronts("pooling,loss\nmax,1\nmin,2\nmean,7\n").sets).toEqual(sets("1, 2, 7"));
  });

  test("the decimal option settles two readings", () => {
    expect(readFronts("1,234\t5\n", { decimal: "," }).sets).toEqual(sets("1.234 5"));
    expect(readFronts("1,234\t5\n", { decimal: "." }).sets).toEqual(sets("1234 5"));
    expect(readFronts("0,5,1,25\n0,7,1,5\n", { decimal: "." }).sets).toEqual(sets("0 5 1 25, 0 7 1 5"));
    expect(() => readFronts("1,5\t5\n", { decimal: "." })).toThrow(/^line 1: .*separates thousands/);
  });

  test("files past the limits are refused", () => {
    expect(() => readFronts(new Uint8Array(128_000_001))).toThrow(/129 MB; the limit is 128 MB/);
    expect(() => readFronts("\n".repeat(2_000_001))).toThrow(/more than 2000000 lines/);
    expect(() => readFronts(`${"words\n".repeat(1000)}1,2\n`)).toThrow(/^line 1001: 1000 rows come before/);
    expect(() => readFronts("1,".repeat(2_000_001))).toThrow(/^line 1 has more than/);
    expect(() => readFronts(`${"1,".repeat(999)}1\n`.repeat(10_001))).toThrow(/more than 10000000 cells/);
  });
});

describe("choosing columns", () => {
  const text = "id,Name,Cost,Time,note\n1,A,1.5,2,7\n2,B,3.5,4,see above\n";

  test("by name or place, whatever the other columns hold", () => {
    expect(readFronts(text, { columns: ["time", 3] })).toMatchObject({
      sets: sets("2 1.5, 4 3.5"),
      columns: ["Time", "Cost"],
    });
  });

  test("objectives are f1, f2, ... if there are such, and never a row index", () => {
    expect(readFronts("x1,f1,f2,g1\n1,2,3,4\n", { columns: "objectives" }).sets).toEqual(sets("2 3"));
    expect(readFronts("id,f1,latency\n1,2,3\n", { columns: "objectives" }).columns).toEqual(["f1", "latency"]);
    expect(readFronts(fixture("indexed-table.csv"), { columns: "objectives" }).columns).toEqual([
      "mass",
      "Safety Margin",
    ]);
  });

  test("named objectives are told from numbered variables, but never guessed among named ones", () => {
    const objectives = (header) => readFronts(`${header}\n1,2,3,4\n`, { columns: "objectives" });
    expect(objectives("x1,mass,life,g1").sets).toEqual(sets("2 3"));
    expect(() => objectives("width,mass,life,g1")).toThrow(/which of "width", "mass", "life" are objectives/);
    expect(objectives("width,teeth,mass,life").notes).toEqual([expect.stringMatching(/"life" all count as such/)]);
  });

  test.each([
    [{ columns: ["price"] }, /no column "price"; the columns are "id", "Name"/],
    [{ columns: [0] }, /numbered from 1 to 5/],
    [{ columns: ["name"] }, /^line 2: "A" in column 2/],
    [{ columns: [] }, /columns must be/],
    [{ colums: [1] }, /unknown key "colums"/],
    [{ decimal: ";" }, /decimal must be one of/],
  ])("%j is refused", (options, message) => {
    expect(() => readFronts(text, options)).toThrow(message);
  });
});
