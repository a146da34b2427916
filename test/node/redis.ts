import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { describeWith } from "../skipping.js";

export function describeWithRedis(name: string, tests: () => void): void {
  describeWith("redis-server", name, tests);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as { port: number };
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts a real, empty Redis on a free loopback port. */
export async function startRedis({ password = "", port = 0 } = {}) {
  port ||= await freePort();
  const settings = ["--bind", "127.0.0.1", "--port", String(port), "--save", "", "--requirepass", password];
  const server = spawn("redis-server", settings, { cwd: tmpdir(), stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  await new Promise<void>((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (text) => {
      log += text;
      if (log.includes("Ready to accept connections")) resolve();
    });
    void exited.then(() => reject(new Error(`redis-server did not start:\n${log}`)));
  });
  return {
    port,
    url: `redis://${password && `:${encodeURIComponent(password)}@`}127.0.0.1:${port}`,
    /** Makes the server stop answering with its connections open, as behind a cut cable. */
    freeze: () => server.kill("SIGSTOP"),
    async stop() {
      server.kill("SIGKILL");
      await exited;
    },
  };
}
