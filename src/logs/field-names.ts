/** For each field, the names that it goes by, best first, in lower case and without punctuation. */
export const NAMES = {
  time: `requestcreationtime startutc edgestarttimestamp starttime startedat msec timeiso8601 timestamp ts eventtimestamp
    eventtime datetime timelocal time requesttimestamp occurredat createdat viewedat visittime hittime
    derivedtstamp collectortstamp timegenerated timeutc epoch unixtime startlocal edgeendtimestamp`,
  date: "date datelocal eventdate day",
  client: `clienthost clientip cip remoteaddr remoteip remoteaddress clientaddr clientaddress ip ipaddress ipaddr
    useripaddress userip sourceip srcip downstreamremoteaddress remotehost client remote`,
  forwarded: "xforwardedfor forwardedfor xff cfconnectingip trueclientip xrealip forwarded fwd",
  /** Names the visitor in a table of events. In an access log it is a login, which comes and goes. */
  identity: `visitor visitorid anonymousid userpseudoid clientid distinctid domainuserid fullvisitorid deviceid
    cookieid userid user uid customerid sessionid session visitid username`,
  visitor: "",
  request: "request requestline req",
  method: "method requestmethod clientrequestmethod csmethod verb",
  page: `requesturi clientrequesturi requesturl csuri csuristem uri requestpath xenvoyoriginalpath xenvoyoriginpath clientrequestpath urloriginal
    pageurl pagelocation url page pagepath path pathname urlpath documenturi pagename screen screenname`,
  query: "csuriquery querystring args urlquery query",
  status: `downstreamstatus edgeresponsestatus scstatus status statuscode responsestatus responsecode
    responsestatuscode response code`,
  referrer: "referer referrer clientrequestreferer pagereferrer referrerurl refererurl ref",
  /** Some trackers keep the referrer in two parts. */
  referrerHost: "referrerdomain refererdomain referrerhost refererhost refrurlhost",
  referrerPath: "referrerpath refererpath refrurlpath",
  agent: "useragent clientrequestuseragent useragentoriginal agent ua",
  host: "xhostheader clientrequesthost requesthost originalhost host authority vhost urldomain domain servername hostname site",
  cookie: "cookie cookies",
  /** The seconds before `time` at which the request began. */
  duration: "requesttime",
  contentType:
    "sccontenttype edgeresponsecontenttype senthttpcontenttype respheaderscontenttype downstreamcontenttype",
  destination: "secfetchdest",
  purpose: "secpurpose purpose xpurpose xmoz",
  requestedWith: "xrequestedwith",
  /** Cloudflare also logs what its Workers fetch. */
  source: "clientrequestsource workersubrequest",
};

export type Field = keyof typeof NAMES;

/** The field that a column fills. Of several with a value, the one of the lowest rank counts. */
export interface Column {
  field: Field;
  rank: number;
}

/** The fields of one line, with the format's escapes undone. One that the format lacks is undefined. */
export type Values = Partial<Record<Field, string>>;
