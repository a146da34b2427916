// esbuild plugins that keep the root entry small. test/package checks its size.
import { readFileSync } from "node:fs";

function rewrite(filter, change) {
  return {
    name: `rewrite ${filter}`,
    setup: (bundler) => bundler.onLoad({ filter }, ({ path }) => ({ contents: change(readFileSync(path, "utf8")) })),
  };
}

export const slimDependencies = [
  // The loader also has helpers for strings, arrays and classes, and default imports. The kernels pass only numbers and
  // import only their memory, but no bundler can see that. Without these calls the helpers go, 2.1 kB gzipped.
  rewrite(/@assemblyscript[\\/]loader[\\/]index\.js$/, (source) =>
    source
      .replaceAll("= postInstantiate(extended, instance)", "= instance.exports")
      .replaceAll("= preInstantiate(imports)", "= undefined")
      .replace("new TextDecoder(", "/* @__PURE__ */ $&"),
  ),
  // seedrandom is CommonJS. Given a `module` of its own, it needs none of esbuild's code for that.
  rewrite(
    /seedrandom[\\/]lib[\\/]alea\.js$/,
    (source) =>
      `export default /* @__PURE__ */ (function (module, define) {${source}; return module.exports;})({ exports: {} });`,
  ),
];
