import { undash } from "./escapes.js";

/** The value of `name=value` in a Cookie header, or in any text made of such pairs. */
export function cookieValue(text: string, name: string): string {
  for (let at = text.indexOf(`${name}=`); at >= 0; at = text.indexOf(`${name}=`, at + 1)) {
    if (at > 0 && !' ;+"'.includes(text[at - 1])) continue;
    return undash(/^"?([^;" ]*)/.exec(text.slice(at + name.length + 1))?.[1] ?? "");
  }
  return "";
}
