import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.{ts,mjs}"],
    // Generous, because these only catch hangs: speed is measured in bench/, never here.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
