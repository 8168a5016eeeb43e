const ADDRESS =
  /^(?:(?:\d{1,3}\.){3}\d{1,3}(?::\d+)?|(?!\d\d?:\d\d:\d\d(?:\.\d+)?$)\[?[\da-f]{0,4}:[\da-f]{0,4}:[\da-f:.]*(?:\](?::\d+)?)?|unknown)$/i;
/** An address that needs no tidying. */
const BARE = /^[\d.]*$|^[\da-f]+:[\da-f]*:[\da-f:]*$/;

/** Whether a text is an IP address, or a forwarded-for list that starts with one. */
export function isAddressList(text: string): boolean {
  return ADDRESS.test(text.split(",", 1)[0]);
}

/** The client that a field names: the first of a forwarded list, without its port. */
export function firstAddress(client: string): string {
  if (BARE.test(client)) return client;
  const [first = ""] = client
    .toLowerCase()
    .split(/[,\s+]+/)
    .filter((entry) => entry !== "" && entry !== "unknown");
  const address = /^for="?([^;"]*)/.exec(first)?.[1] ?? first;
  const bare = /^\[(.*)\](?::\d+)?$/.exec(address)?.[1] ?? /^([^:]+):\d+$/.exec(address)?.[1] ?? address;
  return bare.replace(/^::ffff:(?=\d+\.)/, "");
}

/** For formats that always add a port, also to an IPv6 address without brackets. */
export function withoutPort(client: string): string {
  return client.replace(/:\d+$/, "");
}
