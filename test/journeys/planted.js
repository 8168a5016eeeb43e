import { depthFirstForm } from "../../dist/trees/isomorphism/canonical-form.js";
import { seededRandom } from "../support/random.js";

const SECTIONS = ["shop", "blog", "docs", "help", "news"];

/**
 * Visits in which each link of a page is followed with its own chance, whatever else is clicked. `planted` journeys
 * of four to six pages, each with a branch, are each laid into 0.3% to 0.9% of them, along the site's own links.
 */
export function plantedVisits(seed, { visits = 20_000, planted = 6, pages = 120 } = {}) {
  const random = seededRandom(seed);
  const names = Array.from({ length: pages }, (_, page) =>
    page === 0 ? "/" : `/${SECTIONS[page % 5]}/${page}`,
  );
  const popular = () => Math.floor(pages ** random.next()) - 1;
  const links = names.map((_, page) => {
    const targets = new Set(Array.from({ length: 7 }, (_, at) => (at % 2 ? popular() : random.below(pages))));
    targets.delete(page);
    return [...targets].map((target, rank) => ({ target, chance: 0.32 / (rank + 1) }));
  });

  function plan() {
    const nodes = [{ page: popular(), children: [] }];
    for (const size = random.between(4, 6); nodes.length < size; ) {
      const parent = nodes.length < 3 ? nodes[0] : random.pick(nodes);
      const { target } = random.pick(links[parent.page]);
      if (nodes.some(({ page }) => page === target)) continue;
      parent.children.push(nodes[nodes.push({ page: target, children: [] }) - 1]);
    }
    return nodes[0];
  }
  /** A planned node has its planned children, and besides goes on as any other does. */
  function spell({ page, children }, depth, wander) {
    const chanced = links[page]
      .filter(
        ({ target, chance }) =>
          wander && depth < 30 && random.chance(chance) && !children.some((child) => child.page === target),
      )
      .map(({ target }) => ({ page: target, children: [] }));
    return [
      names[page],
      ...[...children, ...chanced].map((child) => `${spell(child, depth + 1, wander)} -1`),
    ].join(" ");
  }

  const plans = Array.from({ length: planted }, plan);
  const roots = plans.flatMap((root) =>
    new Array(Math.round((visits * random.between(3, 9)) / 1000)).fill(root),
  );
  while (roots.length < visits) roots.push({ page: popular(), children: [] });
  return {
    trees: random.shuffled(roots).map((root) => spell(root, 0, true)),
    journeys: plans.map((root) => depthFirstForm(spell(root, 0, false))),
  };
}
