import { wildcardTest } from "../labels/wildcards.js";
import type { SessionOptions } from "./options.js";
import { spellText } from "./urls/pages.js";

const ID_SEGMENT = /(?<=\/)(?:\d+|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24,})(?=[/?]|$)/gi;

/** Finds the first pattern that fits a page, or the page with its host in front. */
export function patternFinder(
  patterns: string[] = [],
  { keepSlash }: SessionOptions = {},
): (page: string, host?: string) => string | undefined {
  const spelled = patterns.map((pattern) =>
    spellText(keepSlash ? pattern : pattern.replace(/(?<=.)\/$/, "")),
  );
  const tests = spelled.map(wildcardTest);
  return (page, host) =>
    spelled.find((_, index) => tests[index](page) || (!!host && tests[index](host + page)));
}

/** Whether `--include` and `--exclude` let a page through. */
export function pageFilter(options: SessionOptions): (page: string, host: string) => boolean {
  const [included, excluded] = [
    patternFinder(options.include, options),
    patternFinder(options.exclude, options),
  ];
  return (page, host) => (!options.include?.length || !!included(page, host)) && !excluded(page, host);
}

/** The label of a page: its group, if it has one. */
export function labeller(options: SessionOptions): (page: string, host: string) => string {
  const groupOf = patternFinder(options.group, options);
  return (page, host) => {
    const group = groupOf(page, host);
    if (group && host && group.startsWith(host)) return group;
    const label = group ?? (options.groupIds ? page.replace(ID_SEGMENT, "*") : page);
    return options.hostLabels ? host + label : label;
  };
}
