/** So many session records with one tree, from a search on a desktop unless `fields` say otherwise. */
export const visits = (count, tree, fields = {}) =>
  Array.from({ length: count }, () => ({
    type: "session",
    tree,
    source: "search",
    device: "desktop",
    ...fields,
  }));
