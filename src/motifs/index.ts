export { type MineGraphsOptions, mineGraphs } from "./mine-graphs.js";
