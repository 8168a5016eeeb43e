import { counted } from "../../io/numbers.js";
import type { PageDocument, PageElement } from "./dom.js";
import { Listing } from "./listing.js";
import { matches, wordsOf } from "./query.js";

declare const document: PageDocument;

const field = document.querySelector("#search");
const listings = [...document.querySelectorAll(".listing")].map((root) => new Listing(root));

function pagesIn(element: PageElement): string[] {
  return [...element.querySelectorAll("[data-page]")].map(({ dataset }) => dataset.page);
}

function search(): void {
  const words = wordsOf(field.value);
  const searching = words.length > 0;
  const counts = listings.map((listing) => counted(...listing.search(words)));
  const found = (pages: string[]): boolean =>
    words.every((word) => pages.some((page) => matches(page, word)));
  for (const item of document.querySelectorAll(".item")) item.hidden = !found(pagesIn(item));
  for (const element of document.querySelectorAll("[data-page]"))
    element.classList.toggle(
      "hit",
      words.some((word) => matches(element.dataset.page, word)),
    );
  for (const section of document.querySelectorAll("section")) {
    const shown = section.querySelectorAll(".item:not([hidden]), .wide .hit, .listing");
    section.hidden = searching && [...shown].length === 0;
    for (const link of document.querySelectorAll(`nav a[href="#${section.id}"]`))
      link.classList.toggle("absent", section.hidden);
  }
  document.body.classList.toggle("searching", searching);
  document.querySelector("#found").textContent = searching
    ? `“${field.value.trim()}” is in ${counts.join(" and ") || "nothing"}. Press Escape to see everything again.`
    : "";
}

field.hidden = false;
field.addEventListener("input", search);
document.addEventListener("keydown", (event) => {
  if (event.key === "/" && document.activeElement !== field && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    field.focus();
  } else if (event.key === "Escape" && field.value !== "") {
    field.value = "";
    search();
  }
});
// A browser may restore the field on reload.
if (field.value !== "") search();
