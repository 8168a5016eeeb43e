import type { Memo } from "../memo.js";
import type { Purpose, RepeatingField, Request } from "../request.js";
import type { Resource, Sender, Shared } from "./parts.js";

/**
 * A request as the parts that it shares with other lines. A new resource or referrer is read only when it is asked
 * for, since most of them come from bots, of whose lines nothing but the user agent matters.
 */
export class ScannedRequest implements Request {
  time = Number.NaN;
  offset = Number.NaN;
  sender!: Sender;
  browser!: Shared<string | undefined>;
  knownResource: Resource | undefined;
  knownReferrer: Shared<string | undefined> | undefined;
  private readonly complete: () => void;

  /** `complete` sets the parts that are not known yet. */
  constructor(complete: () => void) {
    this.complete = complete;
  }

  get client(): string {
    return this.sender.text;
  }

  get forwarded(): string {
    return this.sender.forwarded;
  }

  get visitor(): string {
    return this.sender.visitor;
  }

  get method(): string {
    return this.resource().method;
  }

  get target(): string {
    return this.resource().text;
  }

  get status(): number {
    return this.resource().status;
  }

  get referrer(): string | undefined {
    return this.from().text;
  }

  get agent(): string | undefined {
    return this.browser.text;
  }

  get host(): string {
    return this.sender.host || this.resource().host;
  }

  get purpose(): Purpose | undefined {
    return this.resource().purpose;
  }

  get caseless(): boolean {
    return this.resource().caseless;
  }

  recall<Value extends object>(field: RepeatingField, memo: Memo<Value>): Value | undefined {
    if (field === "agent") return this.browser.recall(memo);
    if (field === "target") return this.resource().recall(memo);
    return field === "client" ? this.sender.recall(memo) : this.from().recall(memo);
  }

  private resource(): Resource {
    if (this.knownResource === undefined) this.complete();
    return this.knownResource as Resource;
  }

  private from(): Shared<string | undefined> {
    if (this.knownReferrer === undefined) this.complete();
    return this.knownReferrer as Shared<string | undefined>;
  }
}
