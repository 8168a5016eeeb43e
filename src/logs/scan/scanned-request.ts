import { detached, type Memo } from "../memo.js";
import type { Purpose, RepeatingField, Request } from "../request.js";

/** A text that many lines share, and what a memo has made of it. */
export class Shared<Text extends string | undefined> {
  readonly text: Text;
  private memo: unknown;
  private value: unknown;

  constructor(text: Text) {
    this.text = (text && detached(text)) as Text;
  }

  recall<Value extends object>(memo: Memo<Value>): Value | undefined {
    if (this.memo !== memo) {
      this.memo = memo;
      this.value = this.text === undefined ? undefined : memo.get(this.text);
    }
    return this.value as Value | undefined;
  }
}

/** What is added to the kernel's clock to give the time. */
export interface Day {
  base: number;
  offset: number;
}

export interface Resource {
  target: Shared<string>;
  method: string;
  status: number;
  host: string;
  purpose: Purpose | undefined;
  caseless: boolean;
}

export interface Client {
  address: Shared<string>;
  forwarded: string;
  visitor: string;
  host: string;
}

/** A request as the parts that it shares with other lines. */
export class ScannedRequest implements Request {
  time = Number.NaN;
  offset = Number.NaN;
  resource!: Resource;
  from!: Shared<string | undefined>;
  browser!: Shared<string | undefined>;
  sender!: Client;

  get client(): string {
    return this.sender.address.text;
  }

  get forwarded(): string {
    return this.sender.forwarded;
  }

  get visitor(): string {
    return this.sender.visitor;
  }

  get method(): string {
    return this.resource.method;
  }

  get target(): string {
    return this.resource.target.text;
  }

  get status(): number {
    return this.resource.status;
  }

  get referrer(): string | undefined {
    return this.from.text;
  }

  get agent(): string | undefined {
    return this.browser.text;
  }

  get host(): string {
    return this.resource.host || this.sender.host;
  }

  get purpose(): Purpose | undefined {
    return this.resource.purpose;
  }

  get caseless(): boolean {
    return this.resource.caseless;
  }

  recall<Value extends object>(field: RepeatingField, memo: Memo<Value>): Value | undefined {
    if (field === "agent") return this.browser.recall(memo);
    if (field === "target") return this.resource.target.recall(memo);
    return field === "client" ? this.sender.address.recall(memo) : this.from.recall(memo);
  }
}
