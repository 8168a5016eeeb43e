import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

/** `CHROMIUM` names the browser, or else it is looked for on the path. */
export const CHROMIUM =
  process.env.CHROMIUM ??
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
    .find(existsSync);

export function launch() {
  const offline = ["background-networking", "component-update", "sync", "quic", "gpu"];
  return chromium.launch({
    executablePath: CHROMIUM,
    args: ["--no-first-run", ...offline.map((feature) => `--disable-${feature}`)],
  });
}
