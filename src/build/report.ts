// Bundles the script and the styles that every report carries. It runs after `tsc`.

import { fileURLToPath } from "node:url";
import { build } from "esbuild";

await build({
  absWorkingDir: fileURLToPath(new URL("../..", import.meta.url)),
  entryPoints: { script: "src/report/browser/main.tsx", styles: "src/report/styles/index.css" },
  outdir: "dist/report/assets",
  bundle: true,
  minify: true,
  target: ["chrome111", "firefox121", "safari16.4"],
  banner: {
    js: "/*! Holds Preact (MIT, © Jason Miller), dagre (MIT, © Chris Pettitt) and parts of d3 (BSD-3-Clause and ISC, © Mike Bostock). */",
  },
  logLevel: "warning",
});
