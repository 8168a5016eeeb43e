// What the sample site is built to show, as data for tests. Trees are CS-LOG strings in no special order.
import { DISGUISED_CRAWLER } from "./bots.js";
import { BUNDLES, DOORBELL, GIVEAWAY, MINI, PRO, PRODUCTS, SALE } from "./site.js";

export const PLANTED = {
  /** Branching patterns, each in at least `leastShare` of the visits. */
  behaviours: {
    compareThenBuy: { tree: `${PRO.category} ${MINI.page} -1 ${PRO.page} /cart -1 -1`, leastShare: 0.06 },
    shippingCostsPutOff: {
      tree: "/cart /checkout /checkout/shipping-costs -1 -1 /help/free-shipping -1",
      leastShare: 0.06,
    },
    installTrouble: {
      tree: "/docs/install /docs/wifi -1 /docs/troubleshooting /help/contact -1 -1",
      leastShare: 0.05,
    },
  },
  /** Far more common on this device than on the other. Phones have `Mobile` in their user agent. */
  deviceDifference: { tree: "/ /search -1", device: "phone" },
  /** Absent before this day. The days before it are alike, and so are the days from it on. */
  change: { tree: `/ ${SALE} -1`, date: "2025-03-06" },
  /** Visits with this pattern reach the goal far more often. Every product's reviews have the effect. */
  predictor: { tree: `${PRO.page} ${PRO.reviews} -1`, goal: "/checkout" },
  /** In the site graph, labelled by section. An instance lists the page for each vertex. */
  motif: {
    vertices: ["blog", "shop", "docs", "reviews"],
    edges: [
      [0, 1],
      [0, 2],
      [1, 2],
      [1, 3],
    ],
    instances: PRODUCTS.filter((product) => product !== DOORBELL).map((product) => [
      product.post,
      product.page,
      product.manual,
      product.reviews,
    ]),
  },
  /** The one edge that the doorbell's copy of the motif lacks. */
  missingLink: { from: DOORBELL.page, to: DOORBELL.manual, via: "/docs" },
  /** Everyone who opens it goes back within seconds and takes another link. */
  backOut: BUNDLES,
  /** It has no links, and every visit that reaches it ends there. */
  deadEnd: GIVEAWAY,
  disguisedCrawler: DISGUISED_CRAWLER,
};
