import { join } from "node:path";
import { build } from "esbuild";
import { importTool } from "./needs.js";

/** Bundles a Worker under Wrangler's export conditions, and starts it in workerd with no way to the network. */
export async function startWorkerd(folder: string, entry: string) {
  const outdir = join(folder, "out");
  await build({
    entryPoints: { worker: join(folder, entry) },
    outdir,
    bundle: true,
    format: "esm",
    conditions: ["workerd", "worker", "browser"],
    loader: { ".wasm": "copy" },
  });
  const { Miniflare, Response } = await importTool("miniflare");
  const workerd = new Miniflare({
    host: "127.0.0.1",
    scriptPath: join(outdir, "worker.js"),
    modules: true,
    modulesRoot: outdir,
    modulesRules: [{ type: "CompiledWasm", include: ["**/*.wasm"] }],
    compatibilityDate: "2026-04-01",
    cf: false,
    telemetry: { enabled: false },
    outboundService: () => new Response("The tests have no network.", { status: 502 }),
  });
  await workerd.ready;
  return workerd;
}
