import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, workspace } from "../node/workspace.js";
import { serve, useBrowser } from "../runtimes/browser.js";
import { describeNeeding } from "../runtimes/needs.js";

// Nothing but the page's fifth frame can end this run.
const page = `<script type="module">
  import { optimizeAsync } from "./amopso.js";
  const stop = new AbortController();
  const problem = { variables: [[0, 1]], objectives: 2, evaluate: ([x]) => [x, -x] };
  const running = optimizeAsync(problem, { maxEvaluations: 1e15, signal: stop.signal });
  for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  stop.abort();
  const { stopReason, feasible } = await running;
  document.title = stopReason + " " + feasible;
</script>`;

describeNeeding(["browser"], "in a page", () => {
  const open = useBrowser();

  test("optimizeAsync lets frames be drawn although evaluate is synchronous", async () => {
    const space = workspace({ "index.html": page });
    copyFileSync(join(root, "dist/index.js"), space.path("amopso.js"));
    const tab = await open(await serve(space.path("")));
    await expect.poll(() => tab.title()).toBe("aborted true");
  });
});
