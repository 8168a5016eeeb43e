// What the values of each field look like.

import { isAddressList } from "../addresses.js";
import { DATE, TIME } from "../time-shapes.js";

export type Shape = (value: string) => boolean;

const METHOD = "(?:GET|POST|HEAD|PUT|DELETE|OPTIONS|PATCH|CONNECT|TRACE|PROPFIND|PRI)";
const HOST = String.raw`(?:(?:[a-z\d_-]+\.)+[a-z]{2,}|localhost)(?::\d+)?`;
const FILE_ENDING = /\.(?:html?|php|aspx?|jsp|js|css|png|jpe?g|gif|log|json|xml|txt|ico|svg)$/i;
const USUAL_STATUS = /^(?:101|20[0-46]|30[1-478]|40[013-58]|41[036]|42[29]|444|499|50[0234])$/;
/** 1995 to 2055, in seconds down to nanoseconds. */
const EPOCH = /^(?:[89]\d{8}|(?:1\d|2[0-6])\d{8})(?:\d{3}){0,3}(?:\.\d+)?$/;
const COMPACT_TIME = /^(?:19|20)\d\d[01]\d[0-3]\d[T _-]?[0-2]\d[0-5]\d/;

function matching(source: RegExp | string, flags = ""): Shape {
  const pattern = typeof source === "string" ? new RegExp(source, flags) : source;
  return (value) => value.length < 8192 && pattern.test(value);
}

const isSpelledTime = matching(String.raw`^\[?${TIME}(?:,\d+)?\]?$`);
const isHostName = matching(`^${HOST}$`, "i");
const hasProduct = matching(
  /^(?!HTTP\/|https?:|\/|TLS|\w+\/(?:\d{3}|(?:\d+\.){3}\d+)$)[a-z][^/]*\/v?\d|^Mozilla|bot\b/i,
);

export const isAddress: Shape = (value) => value !== "unknown" && isAddressList(value);
export const isPrivateAddress = matching(
  /^(?:10|127|192\.168|172\.(?:1[6-9]|2\d|3[01]))\.|^\[?(?:::1|f[cd]..:)/,
);
export const isTime: Shape = (value) => isSpelledTime(value) || EPOCH.test(value) || COMPACT_TIME.test(value);
export const isDate = matching(`^${DATE}$`);
export const isClock = matching(/^\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[AP]M|Z| ?[+-]\d\d:?\d\d)?$/i);
export const isMethod = matching(`^${METHOD}$`, "i");
export const isRequestLine = matching(`^${METHOD} +(?:[/*]|https?:)`);
export const isStatus = matching(/^(?:[1-5]\d\d(?:\.0| [A-Za-z ]+)?|0+|-1)$/);
export const isUsualStatus = matching(USUAL_STATUS);
export const isPath = matching(/^\//);
export const isUrl = matching(/^[a-z][\w+.-]*:\/\//i);
/** A URL without its scheme. */
export const isHostAndPath = matching(`^${HOST}/`, "i");
export const isQuery = matching(/^\?|^[\w%.[\]-]+=[^ ;]*$/);
export const isContentType = matching(/^(?:text|image|font|audio|video|application|multipart)\//);
export const isHost: Shape = (value) => isHostName(value) && !FILE_ENDING.test(value);
export const isAgent: Shape = (value) => hasProduct(value) && !isContentType(value) && !isHostAndPath(value);
export const isBrowser = matching(/^Mozilla\//);

/** The share of a column's values that have a shape, leaving out the empty ones; 0 if all are. */
export function shareOf(values: readonly string[], shape: Shape): number {
  let filled = 0;
  let fitting = 0;
  for (const value of values) {
    if (value === "") continue;
    filled++;
    if (shape(value)) fitting++;
  }
  return filled && fitting / filled;
}

export function filledShare(values: readonly string[]): number {
  return values.filter(Boolean).length / (values.length || 1);
}

export function distinctCount(values: readonly string[]): number {
  return new Set(values.filter(Boolean)).size;
}
