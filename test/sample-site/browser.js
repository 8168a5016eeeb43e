import { assetsOf, HOST, hasLink, sizeOf } from "./site.js";

const urlOf = (node) => `https://${HOST}${node.page}${node.query}`;

/**
 * One visit as a person makes it. The browser records the requests that reach the server, and the true
 * tree: a page is the child of the page that was on the screen when it was opened.
 */
export class Browser {
  requests = [];
  root;
  /** The page on the screen. */
  shown;
  #lastLoaded;
  #copies = new Map();
  #cache = new Set();
  #viewTimes = [];
  #inferred = 0;

  constructor(person, time, random) {
    this.person = person;
    this.time = time;
    this.random = random;
  }

  /** Arrives from outside. `movedFrom` is an old address that redirects to the page. */
  enter(page, { referrer = "-", query = "", movedFrom } = {}) {
    if (movedFrom) this.#request("other", "GET", movedFrom, 301, referrer);
    this.root = this.#newNode(undefined, page, query, referrer);
    this.#load(this.root, 200);
    if (!this.person.returning) this.#request("asset", "GET", "/favicon.ico", 200, urlOf(this.root));
    return this.root;
  }

  /** Reads the page on the screen, and follows one of its links. */
  click(page, query = "") {
    this.read();
    return this.#follow(page, query);
  }

  /** Opens links in background tabs, one after another, and stays on the page. */
  openTabs(pages) {
    const opener = this.shown;
    this.read();
    return pages.map((page) => {
      this.read(1, 3);
      const tab = this.#follow(page, "");
      this.shown = opener;
      return tab;
    });
  }

  /** Sends a form, whose answer redirects to `page`. */
  submit(action, page) {
    this.read();
    this.#request("other", "POST", action, 303, urlOf(this.shown));
    return this.#follow(page, "");
  }

  /** The back button or another tab. The page comes from memory, so the server sees nothing. */
  returnTo(node, leastSeconds, mostSeconds) {
    this.read(leastSeconds, mostSeconds);
    this.shown = node;
  }

  /** Follows a link, comes straight back, and follows another. */
  glanceAt(page, nextPage) {
    const from = this.shown;
    this.click(page);
    this.returnTo(from, 2, 4);
    this.read(1, 3);
    return this.#follow(nextPage, "");
  }

  /** Types an address or picks a bookmark, which sends no referrer. */
  type(page) {
    if (this.shown !== this.#lastLoaded || this.hasSeen(page)) throw ambiguous(`typing ${page}`);
    this.read();
    this.#inferred++;
    this.#load(this.#newNode(this.shown, page, "", "-"), 200);
  }

  /** Follows a link to something that is no page: a download, or an address that is gone. */
  fetch(path, status) {
    this.read();
    this.#request("other", "GET", path, status, urlOf(this.shown));
  }

  /** A call that a script on the page makes. */
  background(method, target, status) {
    this.#request("other", method, target, status, urlOf(this.shown));
  }

  /** Lets time pass, more often a short while than a long one. */
  read(leastSeconds = 4, mostSeconds = 110) {
    const share = this.random.next() * this.random.next();
    this.time += Math.round(1000 * (leastSeconds + share * (mostSeconds - leastSeconds)));
  }

  hasSeen(page) {
    return this.#copies.has(page);
  }

  /** A referrer names a page and not a tab, so of two copies of a page only the one just loaded is safe. */
  canBeToldApart(node) {
    return node === this.#lastLoaded || this.#copies.get(node.page) === 1;
  }

  /** The visit as ingest should report it. Logs keep whole seconds. */
  get truth() {
    const iso = (time) => new Date(time - (time % 1000)).toISOString();
    const format = (node) => [node.page, ...node.children.map((child) => `${format(child)} -1`)].join(" ");
    return {
      start: iso(this.#viewTimes[0]),
      end: iso(this.#viewTimes.at(-1)),
      views: this.#viewTimes.length,
      inferred: this.#inferred,
      tree: format(this.root),
    };
  }

  #follow(page, query) {
    const from = this.shown;
    if (!hasLink(from.page, page)) throw new Error(`${from.page} has no link to ${page}`);
    if (!this.canBeToldApart(from) || page === from.page) throw ambiguous(`${from.page} to ${page}`);
    const known = from.children.find((child) => child.page === page);
    const node = known ?? this.#newNode(from, page, query, urlOf(from));
    this.#load(node, known ? 304 : 200);
    if (this.random.chance(0.02)) {
      this.read(2, 20);
      // A reload repeats the referrer of the first load.
      this.#load(node, 304);
    }
    return node;
  }

  #newNode(parent, page, query, referrer) {
    const node = { parent, page, query, referrer, children: [] };
    parent?.children.push(node);
    this.#copies.set(page, (this.#copies.get(page) ?? 0) + 1);
    return node;
  }

  #load(node, status) {
    this.shown = this.#lastLoaded = node;
    this.#viewTimes.push(this.time);
    this.#request("view", "GET", node.page + node.query, status, node.referrer);
    for (const asset of assetsOf(node.page)) {
      if (this.#cache.has(asset)) continue;
      this.#cache.add(asset);
      const unchanged = this.person.returning && asset.startsWith("/assets/");
      this.#request("asset", "GET", asset, unchanged ? 304 : 200, urlOf(node));
    }
  }

  #request(kind, method, target, status, referrer) {
    const { address, agent } = this.person;
    const bytes = status === 200 ? sizeOf(target.split("?")[0]) : status === 404 ? 1840 : 0;
    this.requests.push({ kind, time: this.time, address, agent, method, target, status, bytes, referrer });
    this.time += this.random.between(20, 180);
  }
}

function ambiguous(step) {
  return new Error(`A log could not tell where this step was taken: ${step}`);
}
