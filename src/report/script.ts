import { readFileSync } from "node:fs";

const IMPORT = /^import [^;]*? from "([^"]+)";\n/gm;

/**
 * The compiled `browser/main.js` and all that it imports, joined into one module. So the browser draws rows with the
 * same code as Node, and the build needs no bundler. These files must not share a top-level name or rename an import.
 */
export function pageScript(): string {
  const seen = new Set<string>();
  function joined(file: URL): string {
    if (seen.has(file.href)) return "";
    seen.add(file.href);
    const source = readFileSync(file, "utf8").replaceAll("\r\n", "\n");
    const imported = [...source.matchAll(IMPORT)].map(([, path]) => joined(new URL(path, file)));
    return imported.join("") + source.replace(IMPORT, "").replace(/^ +/gm, "");
  }
  // By way of `dist`, so that this also works when the sources are run directly.
  return joined(new URL("../../dist/report/browser/main.js", import.meta.url));
}
