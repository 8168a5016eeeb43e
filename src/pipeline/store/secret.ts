import { createHmac, randomBytes } from "node:crypto";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { changing } from "../../io/disk.js";
import { ClicktreesError, fileError } from "../../io/errors.js";
import { syncFile, syncFolder } from "./disk.js";

const LEAST_CHARACTERS = 32;

export function keyedHash(secret: string, data: string | Uint8Array): string {
  return createHmac("sha256", secret).update(data).digest("base64url").slice(0, 16);
}

export function secretCheck(secret: string): string {
  return keyedHash(secret, "clicktrees");
}

/** Reads the secret that gives `check`. A new store has no check yet, and makes a secret if there is none. */
export function openSecret(file: string, check: string | undefined): string {
  const restore =
    "Without it, visitors and logs cannot be recognised. Put it back, or name a new `store` and a new `output`.";
  if (!existsSync(file)) {
    if (check !== undefined)
      throw new ClicktreesError("input", "the store's secret is missing", { file, fix: restore });
    makeSecret(file);
  }
  let secret: string;
  try {
    secret = readFileSync(file, "utf8").trim();
  } catch (error) {
    throw fileError(error, "input", file);
  }
  if (check !== undefined && secretCheck(secret) !== check)
    throw new ClicktreesError("input", "this is not the secret that the store was made with", {
      file,
      fix: restore,
    });
  if (secret.length < LEAST_CHARACTERS) {
    throw new ClicktreesError("usage", `the secret is shorter than ${LEAST_CHARACTERS} characters`, {
      file,
      fix: "Name a file that does not exist yet, and a random secret is written to it.",
    });
  }
  return secret;
}

function makeSecret(file: string): void {
  const temporary = `${file}.tmp`;
  changing(file, () => writeFileSync(temporary, `${randomBytes(32).toString("hex")}\n`, { mode: 0o600 }));
  syncFile(temporary);
  changing(file, () => renameSync(temporary, file));
  syncFolder(dirname(file));
}
