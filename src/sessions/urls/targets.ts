import type { Url } from "./pages.js";

/** What a URL leads to, as far as the URL tells. */
export type TargetKind = "page" | "asset" | "icon" | "download" | "feed" | "background" | "robots";

function byEnding(kind: TargetKind, endings: string): [string, TargetKind][] {
  return endings.split(" ").map((ending) => [ending, kind]);
}

const ENDINGS = new Map([
  ...byEnding("asset", "css js mjs cjs map wasm swf class axd woff woff2 ttf otf eot webmanifest"),
  ...byEnding("asset", "png jpg jpeg jpe gif svg svgz webp avif jxl heic bmp tif tiff xbm cur"),
  ...byEnding("icon", "ico"),
  ...byEnding(
    "download",
    "pdf ps eps epub mobi doc docx xls xlsx ppt pptx pps odt ods odp rtf txt csv tsv ics",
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
    "/(wp-json|ajax|xhr|graphql|socket\\.io|sockjs|signalr|cdn-cgi|\\.well-known|_next/data|trackback)(/|$)",
    "/(admin-ajax|async-upload|wp-cron|xmlrpc|cron|ajax|api|piwik|matomo)\\.php$",
    "/wp-(content|includes)/",
    "^/api/(?!.*\\.html?$)",
    "^/(health|healthz|healthcheck|health-check|livez|readyz|ping|metrics|server-status|nginx_status)/?$",
    "^/(beacon|collect|heartbeat|actuator/.*)$",
  ].join("|"),
);
const BACKGROUND_QUERY =
  /(^|&)(ajax|wc-ajax|_wrapper_format|_rsc|_data|rest_route|doing_wp_cron|cf_action|relatedposts|jsonp)(=|&|$)/;

export function targetKind({ path, query }: Url): TargetKind {
  const lower = path.toLowerCase();
  if (lower === "/robots.txt") return "robots";
  const dot = lower.lastIndexOf(".");
  const kind = dot < 0 ? undefined : ENDINGS.get(lower.slice(dot + 1).split(";", 1)[0]);
  if (kind) return kind === "asset" && ICON.test(lower) ? "icon" : kind;
  if (BUILT_ASSET.test(lower)) return "asset";
  if (TOPIC.test(lower) && query === "") return "page";
  if (FEED.test(path) || (query && FEED_QUERY.test(query))) return "feed";
  return BACKGROUND.test(lower) || (query && BACKGROUND_QUERY.test(query)) ? "background" : "page";
}
