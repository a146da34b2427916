// Bundles each entry of the package into dist/.
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";

const { dependencies, peerDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, format: "esm", target: "es2022", outdir: "dist", logLevel: "warning" };

/** Leaves imports of the root entry to the package itself, so that a process holds one copy of the core. */
const sharedRoot = {
  name: "shared-root",
  setup(bundler) {
    bundler.onResolve({ filter: /\/index\.js$/ }, ({ path, resolveDir }) =>
      resolve(resolveDir, path) === resolve("src/index.js") ? { path: "amopso", external: true } : undefined,
    );
  },
};

rmSync("dist", { recursive: true, force: true });

// These load as one file each: a plain <script type=module> can use them, and Node starts sooner.
await build({
  ...common,
  entryPoints: { index: "src/index.ts", metrics: "src/metrics/index.ts", problems: "src/problems/index.ts" },
});

await build({
  ...common,
  platform: "node",
  splitting: true,
  chunkNames: "chunk-[hash]",
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  plugins: [sharedRoot],
  entryPoints: {
    io: "src/io/index.ts",
    study: "src/study/index.ts",
    node: "src/node/index.ts",
    queue: "src/node/queue/index.ts",
    cli: "src/cli/index.ts",
    "evaluation-thread": "src/node/evaluation-thread.ts",
    "study-thread": "src/node/study/thread.ts",
  },
});
