// An option has three spellings: `--min-support`, `min-support` in a pipeline file, and `minSupport` in a program.
// Messages are written with the flag, and respelled for those who gave it another way.

/** The flags whose option is not their own name in camel case. */
const IRREGULAR = new Map([
  ["field", "fields"],
  ["cluster-timeout", "cluster.timeout"],
]);

/** Quoted data and whole command lines are matched too, so that the flags in them stay. */
const FLAG =
  /"(?:[^"\\]|\\.)*"|\bclicktrees [a-z]+(?: [^\s,;]*[^\s,;.])*|(?<![\w/=.-])--([a-z]+(?:-[a-z]+)*)/g;

let isLibrary = false;

/** `keep-query` for `keepQuery`. */
export function keyName(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

/** `keepQuery` for `keep-query`. */
export function optionName(key: string): string {
  return key.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
}

/** Replaces each flag in a message by what `rename` makes of its key. */
export function respellFlags(message: string, rename: (key: string) => string): string {
  return message.replace(FLAG, (whole, key?: string) => (key === undefined ? whole : rename(key)));
}

/** Called by the package's entry point, which the command line never loads. */
export function nameOptionsAsLibrary(): void {
  isLibrary = true;
}

/** A message in the spelling that this process's user writes options in. */
export function forCaller(message: string): string {
  if (!isLibrary) return message;
  return respellFlags(message, (key) =>
    key.startsWith("no-")
      ? `\`${optionName(key.slice(3))}: false\``
      : `\`${IRREGULAR.get(key) ?? optionName(key)}\``,
  );
}
