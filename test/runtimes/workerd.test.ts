import { onTestFinished, test } from "vitest";
import { describeNeeding } from "./needs.js";
import { expectSameAsNode, probeModule, probeProject } from "./probe.js";
import { startWorkerd } from "./workerd.js";

describeNeeding(["tools"], "workerd", () => {
  test("every request runs on WASM and gets Node's results", async () => {
    const folder = probeProject({
      "main.js": probeModule("export default ", "{ fetch: () => new Response(probe(library)) }"),
    });
    const workerd = await startWorkerd(folder, "main.js");
    onTestFinished(() => workerd.dispose());
    // The second request reuses the WASM instances that the first one made.
    for (let request = 0; request < 2; request++) {
      await expectSameAsNode(await (await workerd.dispatchFetch("http://localhost/")).text());
    }
  });
});
