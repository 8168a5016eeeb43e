// The few parts of the DOM that the page's script uses. TypeScript's own DOM library is global, so it would let
// browser names pass unnoticed in all the code that runs on Node.

export interface PageEvent {
  key: string;
  ctrlKey: boolean;
  metaKey: boolean;
  preventDefault(): void;
}

export interface PageNode {
  querySelector(selectors: string): PageElement;
  querySelectorAll(selectors: string): Iterable<PageElement>;
  addEventListener(type: string, listener: (event: PageEvent) => void): void;
}

export interface PageElement extends PageNode {
  id: string;
  hidden: boolean;
  innerHTML: string;
  textContent: string;
  value: string;
  dataset: Record<string, string>;
  classList: { toggle(name: string, present: boolean): void };
  setAttribute(name: string, value: string): void;
  removeAttribute(name: string): void;
  focus(): void;
}

export interface PageDocument extends PageNode {
  body: PageElement;
  activeElement: PageElement | null;
}
