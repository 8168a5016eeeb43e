import type { MineOptions } from "./mine-options.js";
import type { Search } from "./search.js";

/** The miner that the options ask for. Each is loaded only when it is used. */
export async function chooseSearch({ algorithm, ordered, embedded }: MineOptions): Promise<Search> {
  if (algorithm === "apriori") return (await import("./apriori/search.js")).searchApriori;
  if (embedded) {
    const { searchEmbedded, searchOrderedEmbedded } = await import("./growth/embedded/search.js");
    return ordered ? searchOrderedEmbedded : searchEmbedded;
  }
  if (ordered) return (await import("./growth/ordered/search.js")).searchOrdered;
  return (await import("./growth/unordered/search.js")).searchUnordered;
}
