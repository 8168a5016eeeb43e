// The parts of a request that get an id from the kernel, and are shared by all lines with that id.

import type { Memo } from "../memo.js";
import type { ParsedRequest, Purpose } from "../request.js";

/** A text, and what a memo has made of it. */
export class Shared<Text extends string | undefined> {
  readonly text: Text;
  private memo: unknown;
  private value: unknown;

  constructor(text: Text) {
    this.text = text;
  }

  /** Unless the text `mayRecur` in another part, the memo need not keep it. */
  recall<Value extends object>(memo: Memo<Value>, mayRecur: boolean): Value | undefined {
    if (this.memo !== memo) {
      const { text } = this;
      this.memo = memo;
      this.value = text === undefined ? undefined : mayRecur ? memo.get(text) : memo.once(text);
    }
    return this.value as Value | undefined;
  }
}

/** What is added to the kernel's clock to give the time. */
export interface Day {
  base: number;
  offset: number;
}

/** Its text is the target. */
export class Resource extends Shared<string> {
  readonly method: string;
  readonly status: number;
  readonly host: string;
  readonly purpose: Purpose | undefined;
  readonly caseless: boolean;

  constructor({ target, method, status, host, purpose, caseless }: ParsedRequest, hasHost: boolean) {
    super(target);
    // Literals compare by identity.
    this.method = method === "GET" ? "GET" : method === "POST" ? "POST" : method;
    this.status = status;
    this.host = hasHost ? host : "";
    this.purpose = purpose;
    this.caseless = caseless;
  }
}

/** Its text is the address. */
export class Sender extends Shared<string> {
  readonly forwarded: string;
  readonly visitor: string;
  readonly host: string;

  constructor({ client, forwarded, visitor, host }: ParsedRequest, hasHost: boolean) {
    super(client);
    this.forwarded = forwarded;
    this.visitor = visitor;
    this.host = hasHost ? host : "";
  }
}
