import { Memo } from "../../logs/memo.js";

const ENDING = String.raw`\.(com?\.)?[a-z]{2,3}$`;
const SEARCH = new RegExp(
  String.raw`^((m|cn|[a-z]{2}|encrypted|images|search|r\.search|[a-z]{2}\.search|html|lite)\.)?` +
    `(google|bing|yahoo|duckduckgo|baidu|yandex|ecosia|qwant|startpage|brave|kagi|naver|sogou|seznam|ask|aol|so)${ENDING}` +
    String.raw`|^com\.google\.android\.googlequicksearchbox$`,
);
const SOCIAL = new RegExp(
  String.raw`(^|\.)(facebook|instagram|twitter|linkedin|reddit|pinterest|youtube|tiktok|threads|weibo|vk|quora)${ENDING}` +
    String.raw`|^(t\.co|x\.com|t\.me|lnkd\.in|bsky\.app|news\.ycombinator\.com|plus\.(url\.)?google\.com)$`,
);

type SourceKind = "search" | "social" | "link";

const kinds = new Memo<SourceKind>((host) =>
  SEARCH.test(host) ? "search" : SOCIAL.test(host) ? "social" : "link",
);

/** What kind of other site a host is. */
export function sourceKind(host: string): SourceKind {
  return kinds.get(host);
}

const PROVIDER = new RegExp(
  String.raw`(^|\.)(paypal|stripe|adyen|mollie|klarna|sofort|braintreegateway|worldpay|payu|razorpay|paytm|alipay|vnpayment|` +
    `squareup|authorize|sagepay|opayo|redsys|payfast|ccavenue|auth0|okta|onelogin|microsoftonline|b2clogin|amazoncognito)${ENDING}` +
    String.raw`|^(accounts|appleid|login|signin|sso|auth|oauth|idp|pay|payments?|checkout|3ds|3dsecure|acs)\.[^.]+\.`,
);

/** Whether a host takes payments or signs people in, by its name. */
export function isProvider(host: string): boolean {
  return PROVIDER.test(host);
}
