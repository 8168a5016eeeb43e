import { defineConfig } from "vitest/config";
import { ForbidSkips } from "./test/support/forbid-skips.js";
import { END_TO_END_FILES, UNIT_FILES } from "./test/support/projects.js";

const shared = {
  globalSetup: "test/support/build.js",
  // A guard against hangs, not a measure of speed: benchmarks live in test/bench.
  testTimeout: 300_000,
  hookTimeout: 300_000,
};

export default defineConfig({
  test: {
    reporters: process.env.FORBID_SKIPS ? ["default", new ForbidSkips()] : ["default"],
    projects: [
      // Sharing modules between files spares loading `src` again for each.
      { test: { ...shared, name: "unit", include: UNIT_FILES, isolate: false } },
      { test: { ...shared, name: "e2e", include: END_TO_END_FILES } },
    ],
  },
});
