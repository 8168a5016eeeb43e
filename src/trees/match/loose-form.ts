/** What is left of a page without the things that people type differently: host, query, case and outer slashes. */
export function looseForm(page: string): string {
  return page
    .toLowerCase()
    .replace(/^https?:\/\/[^/]*|[?#].*/g, "")
    .replace(/^\/|\/(index\.(html|php))?$/g, "");
}
