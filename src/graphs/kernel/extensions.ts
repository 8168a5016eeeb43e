// The frequent steps after each code on the search's path, on one stack.

import { Ints, Records } from "../../search/kernel/ints";

/** A step, with the embeddings of the code that it makes: those from `start` up to `end`. */
@unmanaged
export class Extension {
  from: i32;
  to: i32;
  type: i32;
  start: i32;
  end: i32;
  support: i32;
}

const INTS_EACH = 6;

let extensions = new Ints();
export let extensionCount = 0;

export function openExtensions(): void {
  extensions = new Ints();
  extensionCount = 0;
}

/** Good until the next `pushExtension`. */
export function extensionAt(index: i32): Extension {
  return changetype<Records<Extension>>(extensions.data)[index];
}

export function pushExtension(from: i32, to: i32, type: i32, start: i32, end: i32, support: i32): void {
  extensions.reserve(INTS_EACH * (extensionCount + 1));
  const extension = extensionAt(extensionCount++);
  extension.from = from;
  extension.to = to;
  extension.type = type;
  extension.start = start;
  extension.end = end;
  extension.support = support;
}

export function dropExtensionsFrom(index: i32): void {
  extensionCount = index;
}
