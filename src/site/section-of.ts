/** The first segment of a page's path, after its host if it has one. The home page's is `/`. */
export function sectionOf(page: string): string {
  const [, host, segment] = /^(?:[a-z]+:\/\/)?([^/]*)\/+([^/?#]*)/i.exec(page) ?? [];
  if (host === undefined) return page;
  return host ? `${host}/${segment}` : segment || "/";
}
