// All that the reader has chosen, as it stands in the URL's fragment: `#goals&device=mobile`, `#page=/cart`.

/** What narrows the report to some of the visits. */
export const FILTERS = [
  "source",
  "referrer",
  "campaign",
  "device",
  "day",
  "landing",
  "journey",
  "goal",
] as const;
export type FilterName = (typeof FILTERS)[number];
export type Filter = Partial<Record<FilterName, string>>;

export const VIEWS = [
  "overview",
  "journeys",
  "goals",
  "sources",
  "pages",
  "changes",
  "problems",
  "links",
  "structure",
  "left-out",
] as const;
export type ViewName = (typeof VIEWS)[number];

/** What is on show. Going to another place forgets the `details` of this one. */
export interface Place {
  view?: ViewName;
  /** A page, or a pattern of pages such as `/blog/*`. It wins over `view`. */
  page?: string;
  /** The words of a search. They win over both. */
  find?: string;
  /** The order of each table, and the branches that are unfolded. */
  details?: Record<string, string>;
}

export interface State extends Place {
  filter: Filter;
  /** A second segment, shown beside the first. With no filter it is all the other visits. */
  versus?: Filter;
}

const VERSUS = "vs";

function isOneOf<Name extends string>(names: readonly Name[], text: string): text is Name {
  return names.includes(text as Name);
}

function encoded(text: string): string {
  return text.replace(/[%&#"<>`\s\p{Cc}]/gu, encodeURIComponent);
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

export function formatState({ view = "overview", page, find, details = {}, filter, versus }: State): string {
  const pairs = (values: Record<string, string | undefined>, prefix = ""): string[] =>
    Object.entries(values).flatMap(([key, value]) =>
      value === undefined ? [] : `${prefix}${encoded(key)}=${encoded(value)}`,
    );
  const second = versus ? pairs(versus, `${VERSUS}.`) : [];
  return `#${[
    ...(page === undefined ? [view] : []),
    ...pairs({ page, find }),
    ...pairs(filter),
    ...(versus && second.length === 0 ? [VERSUS] : second),
    ...pairs(details),
  ].join("&")}`;
}

/** Any text gives a state. */
export function parseState(fragment: string): State {
  const state: State = { filter: {} };
  for (const part of fragment.replace(/^#/, "").split("&")) {
    const [name, ...rest] = part.split("=");
    const [key, value] = [decoded(name), decoded(rest.join("="))];
    const second = key.slice(VERSUS.length + 1);
    if (key === VERSUS) state.versus ??= {};
    else if (isOneOf(VIEWS, key) && rest.length === 0) state.view = key;
    else if (value === "") continue;
    else if (key === "page" || key === "find") state[key] = value;
    else if (isOneOf(FILTERS, key)) state.filter[key] = value;
    else if (key.startsWith(`${VERSUS}.`) && isOneOf(FILTERS, second))
      state.versus = { ...state.versus, [second]: value };
    else state.details = { ...state.details, [key]: value };
  }
  return state;
}

export function isEmpty(filter: Filter): boolean {
  return Object.values(filter).every((value) => value === undefined);
}
