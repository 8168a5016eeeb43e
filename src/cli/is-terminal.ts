import { fstatSync } from "node:fs";

/** As `isatty`, whose module loads all of Node's networking, which a run between files can do without. */
export function isTerminal(descriptor: number): boolean {
  const mayBe = process.platform === "win32" || fstatSync(descriptor).isCharacterDevice();
  return mayBe && require("node:tty").isatty(descriptor);
}
