export type { Forest } from "./forest.js";
export { breadthFirstForm, depthFirstForm } from "./isomorphism/canonical-form.js";
export { isSubtree, type SubtreeOptions } from "./isomorphism/is-subtree.js";
export { mine } from "./mine.js";
export type { MineOptions } from "./mine-options.js";
export type { Mining } from "./mining.js";
export { type Trees, toForest } from "./to-forest.js";
