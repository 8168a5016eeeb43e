// What the spelling of one path segment or query value says about its page.

const ID =
  /^(?:\d+(?:[-_:.,x%].*)?|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=[a-f]*\d)[\da-f]{8,}|(?=(?:[a-z]*\d){3})(?=.*\d[a-z])[a-z\d]{8,})$/i;

/** Pages that a site has one of. A folder with several of them holds pages of every kind. */
const SITE_PAGES =
  wordSet(`about contact privacy policy terms conditions legal imprint faq faqs careers jobs team
  cookies cookie sitemap pricing disclaimer impressum kontakt datenschutz agb uber ueber uns contacto contatti
  nosotros privacidad mentions legales propos`);

/** Things that one does, which sit beside the things that they are done to, as `/users/login` does. */
const ACTIONS =
  wordSet(`login logout log signin signup signout sign register password reset forgot new add create
  edit delete search settings account profile cart basket checkout payment shipping billing address addresses
  confirm confirmation review thanks thank success done compare subscribe unsubscribe all index feed archive
  page tag tags category categories author orders dashboard`);

const FILLERS = wordSet("us my our and of in up out you a use service");

function wordSet(words: string): Set<string> {
  return new Set(words.split(/\s+/));
}

/** A number, a number with a title after it, a UUID, a hash or a random key. */
export function isId(segment: string): boolean {
  return ID.test(segment);
}

/** A language or a version, under which a whole site can lie. */
export function isEdition(segment: string): boolean {
  return /^(?:[a-z]{2}(?:[-_][a-z]{2})?|v\d[\d.]*|latest|stable)$/i.test(segment);
}

/** The words of a slug, in lower case and without a file ending. */
export function wordsOf(segment: string): string[] {
  return segment
    .toLowerCase()
    .replace(/\.[a-z]{2,5}$/, "")
    .split(/[-_+]|%20/);
}

/** The role that a segment names, if all its words name one. */
export function roleOf(segment: string): "site page" | "action" | undefined {
  if (segment.length > 30) return undefined;
  const words = wordsOf(segment).filter((word) => !FILLERS.has(word));
  if (words.length === 0 || !words.every((word) => SITE_PAGES.has(word) || ACTIONS.has(word)))
    return undefined;
  return words.some((word) => SITE_PAGES.has(word)) ? "site page" : "action";
}
