import type { MineOptions } from "./mine-options.js";
import type { Search } from "./search.js";

/** The miner that the options ask for. Each is loaded only when it is used. */
export async function chooseSearch(_options: MineOptions): Promise<Search> {
  return (await import("./induced/search.js")).searchInduced;
}
