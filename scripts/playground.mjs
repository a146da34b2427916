// Builds the playground as one HTML file that works offline, even from disk. `--serve` rebuilds it on every reload.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { build } from "esbuild";

const sourceOf = (name) => fileURLToPath(new URL(`../playground/${name}`, import.meta.url));

async function bundle(name, options = {}) {
  const settings = { entryPoints: [sourceOf(name)], bundle: true, minify: true, write: false, ...options };
  return (await build(settings)).outputFiles[0].text;
}

export async function buildPlayground() {
  const worker = await bundle("worker/index.ts");
  const script = await bundle("main.ts", { format: "esm", define: { WORKER_CODE: JSON.stringify(worker) } });
  const style = await bundle("style.css");
  return readFileSync(sourceOf("index.html"), "utf8")
    .replace('<link rel="stylesheet" href="style.css">', () => `<style>${style}</style>`)
    .replace('<script type="module" src="main.ts">', () => `<script type="module">${script}`);
}

function serve(port) {
  const server = createServer(async (_, response) => {
    const [status, type, body] = await buildPlayground().then(
      (page) => [200, "text/html", page],
      (error) => [500, "text/plain", error.message],
    );
    response.writeHead(status, { "content-type": `${type}; charset=utf-8` }).end(body);
  });
  server.on("error", (error) => {
    console.error(`error: ${error.message}. Try "npm run playground -- --port 0" for any free port.`);
    process.exitCode = 1;
  });
  server.listen(port, "127.0.0.1", () =>
    console.log(`The playground is at http://127.0.0.1:${server.address().port}/`),
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values } = parseArgs({ options: { serve: { type: "boolean" }, port: { type: "string", default: "5173" } } });
  if (values.serve) {
    serve(Number(values.port));
  } else {
    mkdirSync("build/playground", { recursive: true });
    writeFileSync("build/playground/index.html", await buildPlayground());
    console.log("Wrote build/playground/index.html");
  }
}
