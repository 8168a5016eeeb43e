import type { SessionOptions } from "../options.js";
import { patternFinder } from "../patterns.js";
import { hashText } from "../read/hash.js";
import { campaignText } from "./campaigns.js";
import { pageOf, splitUrl, type Url } from "./pages.js";
import { NOWHERE, type Place, type PlaceParts, placeOf, SAME_HOST, Trait } from "./places.js";
import { outlineOf, parametersOf, QueryRules, withoutValues } from "./queries.js";
import { sourceKind } from "./sources.js";
import { dataRequestPath, namesImage, type TargetKind, targetKind } from "./targets.js";

export interface Target {
  kind: TargetKind | "data";
  /** `NOWHERE` for an asset. For a data request, the page whose data it is. */
  place: Place;
  /** It is no URL, but a name such as a table of events may hold. */
  name?: Place;
}

const SCRIPT = /\.(php\d?|cgi|pl|py|aspx?|jsp|cfm|do|action|dll)$|\/cgi-bin\//i;
const FRAMEWORK_PARAMETER = /(^|&)(_rsc|_data|_routes|x-sveltekit-[\w-]+)(=[^&]*)?/g;
const SCHEMELESS = /^(?:\/\/)?((?:[\w-]+\.)+(?!html?\b|php\b)[a-z]{2,}(?:[:/?].*)?)$/i;
const UNSLASHED = /^https?:\/\/[^/]+$/;
const WITHOUT_PLACE = new Set<TargetKind>(["style", "asset", "icon", "robots", "feed"]);

/** Turns the targets and referrers of requests into places. The same text always gives the same result. */
export class UrlReader {
  private readonly options: SessionOptions;
  private readonly rules: QueryRules;
  private readonly forcedBy: (page: string) => string | undefined;
  private readonly seed: number;

  constructor(options: SessionOptions) {
    this.options = options;
    this.rules = new QueryRules(options.keepQuery);
    this.forcedBy = patternFinder(options.page, options);
    this.seed = hashText(options.storeSecret ?? "");
  }

  target(target: string): Target {
    const url = splitUrl(target);
    const name = target[0] !== "/" && url.host === "" ? placeOf(this.partsOf(url)) : undefined;
    if (this.options.page?.length) {
      const parts = this.partsOf(url);
      if (this.forcedBy(parts.page) !== undefined)
        return { kind: "page", place: placeOf({ ...parts, traits: parts.traits | Trait.Certain }), name };
    }
    const path = dataRequestPath(url);
    if (path !== undefined) {
      // Only these two carry the page's own query.
      const isWhole = /__data\.json$|\.data$/.test(url.path) || !url.path.endsWith(".json");
      const query = isWhole ? url.query.replace(FRAMEWORK_PARAMETER, "").replace(/^&/, "") : "";
      return { kind: "data", place: placeOf(this.partsOf({ host: "", path, query })), name };
    }
    const kind = targetKind(url);
    return { kind, place: WITHOUT_PLACE.has(kind) ? NOWHERE : placeOf(this.partsOf(url)), name };
  }

  referrer(referrer: string): Place {
    if (referrer === "" || referrer === "about:blank") return NOWHERE;
    const schemeless = SCHEMELESS.exec(referrer.slice(0, 2000));
    const url = splitUrl(schemeless ? `http://${schemeless[1]}` : referrer);
    const host = url.host || SAME_HOST;
    // A search engine's query is the visitor's own business.
    const parts = this.partsOf(url.query && sourceKind(host) === "search" ? { ...url, query: "" } : url);
    const traits = /\.m?js$/.test(url.path) ? Trait.Worker : UNSLASHED.test(referrer) ? Trait.Unslashed : 0;
    return placeOf({ ...parts, host, campaign: "", traits });
  }

  private partsOf({ path, query }: Url): PlaceParts {
    const page = pageOf(path, this.options);
    const traits = (SCRIPT.test(path) ? Trait.Script : 0) | (/\.aspx?$/i.test(path) ? Trait.Caseless : 0);
    if (query === "") return { host: "", page, outline: "", variant: 0, campaign: "", traits };
    const parameters = parametersOf(query);
    const outline = outlineOf(parameters);
    return {
      host: "",
      page: this.rules.pageWith(page, outline, parameters),
      outline: this.options.storeSecret ? withoutValues(outline) : outline,
      variant: hashText(query, this.seed) % 2 ** 30 || 1,
      campaign: campaignText(parameters),
      traits: traits | (namesImage(query) ? Trait.Image : 0),
    };
  }
}
