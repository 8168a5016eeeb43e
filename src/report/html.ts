/** Markup that is safe to put in a page. Only `html` and `trusted` make it, so other text is always escaped. */
class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export type { Html };
export type Content = Html | string | number | false | undefined | readonly Content[];

/** Control and direction characters are spelled out, so that text from a log cannot reorder what is around it. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, encodeURIComponent);
}

function markup(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Html) return content.text;
  if (typeof content === "object" && content !== null) return content.map(markup).join("");
  return printable(String(content)).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template whose values are escaped, for text and for attributes in double quotes. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Html(parts.map((part, at) => part.replace(/\n\s*/g, "\n") + markup(values[at])).join(""));
}

/** For the page's own script and styles. */
export function trusted(text: string): Html {
  return new Html(text);
}
