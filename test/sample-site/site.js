// A smart-home shop with docs and a blog: its pages, the links on each, and the assets that each loads.

export const HOST = "shop.example.com";

export const BUNDLES = "/shop/bundles";
export const GIVEAWAY = "/blog/winter-giveaway";
export const SALE = "/sale";
export const BROKEN_LINK = "/docs/old-hub";
export const CATALOGUE = "/files/catalogue.pdf";

/** Category, model, and the blog post that features it. */
const RANGE = [
  ["thermostats", "mini", "heating-a-small-flat"],
  ["thermostats", "pro", "cut-your-heating-bill"],
  ["thermostats", "valve", "one-room-at-a-time"],
  ["cameras", "doorbell", "never-miss-a-parcel"],
  ["cameras", "indoor", "what-pets-do-all-day"],
  ["cameras", "outdoor", "garden-wildlife"],
  ["lights", "bulb", "warm-or-cool-white"],
  ["lights", "lamp", "waking-up-to-light"],
  ["lights", "strip", "kitchen-makeover"],
  ["sensors", "door", "holiday-checklist"],
  ["sensors", "leak", "frozen-pipes"],
  ["sensors", "smoke", "where-alarms-belong"],
];

export const PRODUCTS = RANGE.map(([category, model, post]) => ({
  name: `${category}-${model}`,
  category: `/shop/${category}`,
  page: `/shop/${category}/${model}`,
  reviews: `/reviews/${category}/${model}`,
  manual: `/docs/${category}/${model}`,
  post: `/blog/${post}`,
}));

export const [MINI, PRO, , DOORBELL] = PRODUCTS;
export const ON_SALE = PRODUCTS.filter((product) => product.category === "/shop/lights");

const all = (field, products = PRODUCTS) => [...new Set(products.map((product) => product[field]))];

/** In the header of every page but the giveaway. */
const MENU = ["/", "/shop", "/docs", "/blog", "/search", "/cart"];

/** The links in the body of each page. */
export const LINKS = new Map([
  ["/", [...all("category"), BUNDLES, SALE, "/about"]],
  ["/about", ["/help/contact", "/blog"]],
  ["/search", [...all("category"), ...all("page")]],
  [SALE, all("page", ON_SALE)],
  ["/shop", [...all("category"), BUNDLES, CATALOGUE]],
  [BUNDLES, []],
  ["/cart", ["/checkout", "/help/free-shipping", "/help/returns"]],
  ["/checkout", ["/checkout/shipping-costs"]],
  ["/checkout/shipping-costs", ["/checkout/payment"]],
  ["/checkout/payment", ["/checkout/thanks"]],
  ["/checkout/thanks", ["/docs/install"]],
  ["/help/contact", ["/help/returns"]],
  ["/help/free-shipping", ["/help/returns"]],
  ["/help/returns", ["/help/contact"]],
  ["/docs", ["/docs/install", "/docs/troubleshooting", ...all("manual")]],
  ["/docs/install", ["/docs/wifi", "/docs/troubleshooting", "/docs/app", BROKEN_LINK]],
  ["/docs/app", ["/docs/wifi"]],
  ["/docs/wifi", ["/docs/app"]],
  ["/docs/troubleshooting", ["/help/contact", "/docs/reset"]],
  ["/docs/reset", ["/docs/wifi"]],
  ["/blog", [...all("post"), GIVEAWAY]],
  [GIVEAWAY, []],
]);

for (const product of PRODUCTS) {
  const { category, page, reviews, manual, post } = product;
  LINKS.set(category, [...(LINKS.get(category) ?? []), page]);
  LINKS.set(page, product === DOORBELL ? [reviews] : [reviews, manual]);
  LINKS.set(reviews, []);
  LINKS.set(manual, ["/docs/install"]);
  LINKS.set(post, [page, manual]);
}

export const PAGES = [...LINKS.keys()];

export function hasLink(from, to) {
  return LINKS.get(from).includes(to) || (from !== GIVEAWAY && MENU.includes(to));
}

const PHOTOS = new Map(PRODUCTS.map(({ page, name }) => [page, `/img/${name}.webp`]));
const COMMON_ASSETS = ["/assets/site.css", "/assets/app.js"];

export function assetsOf(page) {
  return PHOTOS.has(page) ? [...COMMON_ASSETS, PHOTOS.get(page)] : COMMON_ASSETS;
}

/** A size in bytes that is the same for every request of a path. */
export function sizeOf(path) {
  let hash = 7;
  for (let i = 0; i < path.length; i++) hash = (hash * 31 + path.charCodeAt(i)) % 100_003;
  return /\.(js|webp|pdf)$/.test(path) ? 8000 + (hash % 80_000) : 3000 + (hash % 7000);
}
