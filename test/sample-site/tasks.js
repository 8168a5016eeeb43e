// What people come to do. Each task drives a browser; planted.js says what the miners should make of them.
import {
  BROKEN_LINK,
  BUNDLES,
  CATALOGUE,
  DOORBELL,
  GIVEAWAY,
  LINKS,
  MINI,
  ON_SALE,
  PRO,
  PRODUCTS,
  SALE,
} from "./site.js";

const SEARCH_ENGINES = [...Array(4).fill("https://www.google.com/"), "https://duckduckgo.com/"];
const SOCIAL_SITES = ["https://t.co/", "https://www.reddit.com/", "https://l.facebook.com/"];

function arrive(browser, page, sources, movedFrom) {
  const { random } = browser;
  const source = random.pick(sources);
  if (source === "search") return browser.enter(page, { referrer: random.pick(SEARCH_ENGINES), movedFrom });
  if (source === "social") return browser.enter(page, { referrer: random.pick(SOCIAL_SITES) });
  return browser.enter(page, { query: source === "newsletter" ? "?utm_source=newsletter" : "" });
}

/** The menu is folded away on a phone, so people there search instead. */
function findCategory(browser, category) {
  const { random, person } = browser;
  if (random.chance(0.55)) return arrive(browser, category, ["search", "search", "newsletter"]);
  arrive(browser, "/", ["direct", "search"]);
  if (random.chance(person.device === "phone" ? 0.7 : 0.06)) {
    browser.click("/search", `?q=${category.split("/").at(-1)}`);
    return browser.click(category);
  }
  if (random.chance(0.5)) browser.click("/shop");
  if (browser.shown.page === "/shop" && random.chance(0.1)) browser.fetch(CATALOGUE, 200);
  return random.chance(0.35) ? browser.glanceAt(BUNDLES, category) : browser.click(category);
}

export function compareThermostats(browser) {
  const { random, person } = browser;
  const category = findCategory(browser, PRO.category);
  const [first, second] = random.chance(0.75) ? [MINI, PRO] : [PRO, MINI];
  if (person.device === "desktop") {
    const tabs = browser.openTabs([first.page, second.page]);
    for (const tab of tabs) browser.returnTo(tab);
  } else {
    browser.click(first.page);
    browser.returnTo(category);
    browser.click(second.page);
  }
  const choice = random.chance(0.85) ? PRO : MINI;
  browser.returnTo(category.children.find((node) => node.page === choice.page));
  consider(browser, choice, 0.5);
}

function shop(browser) {
  const { random } = browser;
  const product = random.chance(0.3) ? DOORBELL : random.pick(PRODUCTS);
  if (random.chance(0.45)) {
    const oldAddress = random.chance(0.2) ? `/products/${product.name}` : undefined;
    arrive(browser, product.page, ["search", "search", "social"], oldAddress);
  } else {
    findCategory(browser, product.category);
    browser.click(product.page);
  }
  if (random.chance(0.5)) readManual(browser, product);
  else consider(browser, product, 0.15);
}

function readManual(browser, product) {
  if (product === DOORBELL) browser.click("/docs");
  browser.click(product.manual);
  wander(browser, 0.2);
}

/** From a product's page. Those who read its reviews are far more likely to buy. */
function consider(browser, product, chanceOfCart) {
  const { random } = browser;
  const productPage = browser.shown;
  if (random.chance(0.3)) browser.background("GET", `/api/stock.json?sku=${product.name}`, 200);
  const convinced = random.chance(0.35);
  if (convinced) {
    browser.click(product.reviews);
    if (random.chance(0.7)) browser.returnTo(productPage);
  }
  if (!random.chance(convinced ? 0.85 : chanceOfCart)) return wander(browser, 0.3);
  browser.submit("/cart/add", "/cart");
  if (random.chance(convinced ? 0.95 : 0.5)) checkOut(browser);
  else wander(browser, 0.2);
}

function checkOut(browser) {
  const cart = browser.shown;
  browser.click("/checkout");
  browser.submit("/checkout", "/checkout/shipping-costs");
  if (browser.random.chance(0.62)) {
    browser.returnTo(cart);
    browser.click("/help/free-shipping");
  } else {
    browser.click("/checkout/payment");
    browser.submit("/checkout/payment", "/checkout/thanks");
    browser.background("POST", "/api/events", 204);
    wander(browser, 0.3);
  }
}

function install(browser) {
  const { random } = browser;
  if (random.chance(0.6)) arrive(browser, "/docs/install", ["direct", "search"]);
  else {
    arrive(browser, "/docs", ["direct", "search"]);
    browser.click("/docs/install");
  }
  const guide = browser.shown;
  if (random.chance(0.12)) browser.fetch(BROKEN_LINK, 404);
  if (random.chance(0.25)) return wander(browser, 0.5);
  browser.click("/docs/wifi");
  if (random.chance(0.2)) browser.click("/docs/app");
  if (random.chance(0.15)) return;
  browser.returnTo(guide);
  browser.click("/docs/troubleshooting");
  browser.click(random.chance(0.75) ? "/help/contact" : "/docs/reset");
  wander(browser, 0.15);
}

function readBlog(browser) {
  const { random } = browser;
  const product = random.pick(PRODUCTS);
  if (random.chance(0.3)) {
    arrive(browser, "/blog", ["direct", "newsletter"]);
    if (random.chance(0.5)) return browser.click(GIVEAWAY);
    browser.click(product.post);
  } else arrive(browser, product.post, ["search", "social", "newsletter"]);
  const post = browser.shown;
  const readsManual = random.chance(0.35);
  if (readsManual) browser.click(product.manual);
  if (random.chance(0.5)) return wander(browser, 0.15);
  browser.returnTo(post);
  browser.click(product.page);
  if (!readsManual && random.chance(0.3)) readManual(browser, product);
  else consider(browser, product, 0.1);
}

function lookAround(browser) {
  arrive(browser, "/", ["direct", "search", "social"]);
  if (browser.random.chance(0.25)) browser.type(browser.random.pick(["/docs", "/blog", "/about"]));
  wander(browser, 0.55);
}

function visitSale(browser) {
  const product = browser.random.pick(ON_SALE);
  arrive(browser, "/", ["newsletter", "direct"]);
  browser.click(SALE);
  browser.click(product.page);
  consider(browser, product, 0.2);
}

/** Links that only tasks follow, which keeps what is planted on them clear. */
const RESERVED = new Set([BROKEN_LINK, BUNDLES, CATALOGUE, GIVEAWAY, SALE, "/checkout"]);

/** Aimless clicks, some after a step back and some through the menu, so that visits vary and have loops. */
function wander(browser, chanceOfMore) {
  const { random } = browser;
  for (let more = random.chance(chanceOfMore); more; more = random.chance(0.5)) {
    const { parent } = browser.shown;
    if (parent && browser.canBeToldApart(parent) && random.chance(0.3)) browser.returnTo(parent);
    const { page } = browser.shown;
    const inBody = LINKS.get(page).filter((link) => !RESERVED.has(link));
    const inMenu = ["/", "/shop", "/blog"].filter((link) => link !== page);
    browser.click(random.pick(inBody.length > 0 && random.chance(0.8) ? inBody : inMenu));
  }
}

const TASKS = [
  [compareThermostats, 23],
  [shop, 27],
  [install, 16],
  [readBlog, 22],
  [lookAround, 12],
].flatMap(([task, percent]) => Array(percent).fill(task));

export function pickTask(random, saleIsOn) {
  return saleIsOn && random.chance(0.2) ? visitSale : random.pick(TASKS);
}
