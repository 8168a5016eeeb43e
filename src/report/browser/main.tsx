import { render, type VNode } from "preact";
import { printable } from "../../io/printable.js";
import { Report } from "../model/report.js";
import { formatState, parseState, type State } from "../model/state.js";
import { Scope, ScopeContext } from "../parts/scope.js";
import { Frame, VIEW_NAMES, viewsOf } from "../views/frame.js";
import { SegmentBar } from "./segment-bar.js";
import { VIEW_OF } from "./views/index.js";
import { PageView } from "./views/page.js";
import { SearchView } from "./views/search.js";

/** With fewer visits every view is quick as it is. */
const MANY_VISITS = 20_000;

const element = (selector: string): HTMLElement => document.querySelector(selector) as HTMLElement;
const report = new Report(JSON.parse(element("#data").textContent as string));
const root = element("#report");
const { title } = document;
const opening = parseState(location.hash);
let state = opening;

/** On paper the overview is followed by all the other views. */
function contentOf({ view = "overview", page, find }: State, printing: boolean): VNode {
  if (find !== undefined) return <SearchView query={find} />;
  if (page !== undefined) return <PageView key={page} page={page} />;
  const offered = viewsOf(report);
  const names = printing && view === "overview" ? offered : [offered.includes(view) ? view : "overview"];
  return (
    <>
      {names.map((name) => {
        const View = VIEW_OF[name];
        return <View key={name} />;
      })}
    </>
  );
}

function draw(printing = false): void {
  const field = (
    <input
      id="search"
      type="search"
      placeholder="Find a page"
      aria-label="Find a page"
      aria-keyshortcuts="/"
      autocomplete="off"
      autocapitalize="off"
      spellcheck={false}
      value={state.find ?? ""}
      onInput={({ currentTarget }) => search(currentTarget.value)}
    />
  );
  render(
    <ScopeContext.Provider value={new Scope(report, state)}>
      <Frame search={field} segments={<SegmentBar />}>
        {contentOf(state, printing)}
      </Frame>
    </ScopeContext.Provider>,
    root,
  );
  const place = state.page ?? (state.view && state.view !== "overview" ? VIEW_NAMES[state.view] : undefined);
  document.title = place === undefined ? title : `${printable(place)} · ${title}`;
}

/** A search is one step of the history, however many keys it takes. */
function search(words: string): void {
  const isNew = state.find === undefined;
  state = { ...state, find: words || undefined };
  history[isNew ? "pushState" : "replaceState"](null, "", formatState(state));
  draw();
}

/** What the reader has scrolled past is of no use on another view, or for other visits. */
function subjectOf({ view = "overview", page, filter, versus }: State): string {
  return formatState({ view, page, filter, versus });
}

/** While the reader looks at the overview, other views are drawn off the page, which leaves their sums ready. */
function prepare(states: State[]): void {
  globalThis.requestIdleCallback?.(() => {
    const [next, ...rest] = states;
    if (!next || state !== opening) return;
    render(
      <ScopeContext.Provider value={new Scope(report, next)}>{contentOf(next, false)}</ScopeContext.Provider>,
      document.createElement("div"),
    );
    prepare(rest);
  });
}

addEventListener("hashchange", () => {
  const before = state;
  state = parseState(location.hash);
  draw();
  // An entry of the history that was seen before has a mark, and the browser restores its scrolling.
  const isNew = history.state === null;
  history.replaceState("seen", "");
  if (subjectOf(before) === subjectOf(state) && before.find === state.find) return;
  if (isNew) scrollTo(0, 0);
  if (!document.activeElement?.closest(".toolbar")) element("main").focus({ preventScroll: true });
});
addEventListener("keydown", (event) => {
  const field = document.querySelector<HTMLElement>("#search");
  if (event.key === "/" && document.activeElement !== field && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    field?.focus();
  } else if (event.key === "Escape" && state.find !== undefined) search("");
});
addEventListener("beforeprint", () => draw(true));
addEventListener("afterprint", () => draw());

history.replaceState("seen", "");
root.replaceChildren();
document.body.classList.add("live");
draw();
if ((report.all?.size ?? 0) >= MANY_VISITS) {
  const places = [
    { page: report.data.groups[0] ?? report.labels[0] },
    ...viewsOf(report).map((view) => ({ view })),
  ];
  prepare(places.map((place) => ({ ...place, filter: {} })));
}
