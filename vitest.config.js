import { defineConfig } from "vitest/config";
import { ForbidSkips } from "./test/support/forbid-skips.js";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    // A guard against hangs, not a measure of speed: benchmarks live in test/bench.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    reporters: process.env.FORBID_SKIPS ? ["default", new ForbidSkips()] : ["default"],
  },
});
