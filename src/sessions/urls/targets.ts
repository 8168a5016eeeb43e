import type { Url } from "./pages.js";

/** What a URL leads to, as far as the URL tells. */
export type TargetKind =
  "page" | "frame" | "style" | "asset" | "icon" | "download" | "feed" | "background" | "robots";

function byEnding(kind: TargetKind, endings: string): [string, TargetKind][] {
  return endings.split(" ").map((ending) => [ending, kind]);
}

const ENDINGS = new Map([
  ...byEnding("style", "css"),
  ...byEnding("asset", "js mjs cjs map wasm swf class axd woff woff2 ttf otf eot webmanifest"),
  ...byEnding("asset", "png jpg jpeg jpe gif svg svgz webp avif jxl heic bmp tif tiff xbm cur"),
  ...byEnding("icon", "ico"),
  ...byEnding(
    "download",
    "pdf ps eps epub mobi doc docx xls xlsx ppt pptx pps odt ods odp rtf txt log csv tsv ics",
  ),
  ...byEnding(
    "download",
    "zip gz tgz bz2 xz zst 7z rar tar jar war exe msi dmg pkg deb rpm apk iso bin whl sig",
  ),
  ...byEnding(
    "download",
    "mp3 mp4 m4a m4v m4s m3u8 mpd mpg mpeg mov avi wmv webm mkv flv ogg ogv wav flac au vtt",
  ),
  ...byEnding("feed", "rss atom rdf xml xsl"),
  ...byEnding("background", "json jsonp"),
]);

const BUILT_ASSET =
  /^\/(_next\/(static|image)|_nuxt\/|_astro\/|cdn-cgi\/image\/)|\/(load-(styles|scripts)|load)\.php$/;
const ICON = /\/(favicon|apple-touch-icon)[^/]*$/;
/** A page about feeds or Ajax is neither. */
const TOPIC = /^\/(tags?|category|categories|topics?|wiki|docs)\/[^/]+\/?$/;
const FEED = /\/(feed|rss2?|atom)(\/(rss2?|atom|rdf))?\/?$|^\/feeds\//;
const FEED_QUERY = /(^|&)(feed=|format=(feed|rss|atom)(&|$))/;

/** Paths that scripts, monitors and other servers call, by the conventions of common software. */
const BACKGROUND = new RegExp(
  [
    "/(wp-json|ajax|xhr|graphql|socket\\.io|sockjs|signalr|cdn-cgi|\\.well-known|trackback)(/|$)",
    "/(admin-ajax|async-upload|wp-cron|xmlrpc|cron|ajax|api|piwik|matomo)\\.php$",
    "/wp-(content|includes)/",
    "^/api/(?!.*\\.html?$)",
    "^/(health|healthz|healthcheck|health-check|livez|readyz|ping|metrics|server-status|nginx_status)/?$",
    "^/(beacon|collect|heartbeat|actuator/.*)$",
  ].join("|"),
);
const BACKGROUND_QUERY =
  /(^|&)(ajax|wc-ajax|_wrapper_format|rest_route|doing_wp_cron|cf_action|relatedposts|jsonp)(=|&|$)/;

/** jQuery and its kin put the time into a call, to get past caches. */
const CACHE_BUSTER = /(^|&)_=\d{10,13}(&|$)/;
const FRAME = /.\/embed\/?$|\biframe\.\w+$/;
const FRAME_QUERY = /(^|&)(parent_?origin=|(iframe|embed)=(1|true)(&|$))/i;
const IMAGE_IN_QUERY = /\.(png|jpe?g|gif|webp|avif|svg)(&|$)/i;

/** How frameworks ask for the data of a page: Next.js, SvelteKit, Nuxt, React Router and Gatsby. */
const DATA_PATH =
  /^\/_next\/data\/[^/]+(?:\/index|(\/.*))\.json$|^(.*)\/(?:__data|_payload)\.json$|^(?:\/_root|(.*))\.data$|^\/page-data(?:\/index|(\/.*))\/page-data\.json$/;
const DATA_PARAMETER = /(^|&)(_rsc|_data)(=|&|$)/;

/** The path of the page whose data a URL asks for, if it is a framework's data request. */
export function dataRequestPath({ path, query }: Url): string | undefined {
  const match = path.endsWith(".json") || path.endsWith(".data") ? DATA_PATH.exec(path) : null;
  if (match) return match.slice(1).join("") || "/";
  return query && DATA_PARAMETER.test(query) ? path.replace(/(\/index)?\.txt$/, "") || "/" : undefined;
}

/** A script that serves an image is often told its file name. So is a gallery's page, which only behaviour tells apart. */
export function namesImage(query: string): boolean {
  return IMAGE_IN_QUERY.test(query);
}

export function targetKind({ path, query }: Url): TargetKind {
  const lower = path.toLowerCase();
  if (lower === "/robots.txt") return "robots";
  const dot = lower.lastIndexOf(".");
  const kind = dot < 0 ? undefined : ENDINGS.get(lower.slice(dot + 1).split(";", 1)[0]);
  if (kind) return kind === "asset" && ICON.test(lower) ? "icon" : kind;
  if (BUILT_ASSET.test(lower)) return "asset";
  if (TOPIC.test(lower) && query === "") return "page";
  if (FEED.test(path) || (query && FEED_QUERY.test(query))) return "feed";
  if (BACKGROUND.test(lower) || (query && (BACKGROUND_QUERY.test(query) || CACHE_BUSTER.test(query))))
    return "background";
  return FRAME.test(lower) || (query && FRAME_QUERY.test(query)) ? "frame" : "page";
}
