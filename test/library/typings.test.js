import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LIBRARY_REFERENCE, libraryReference } from "../docs/library.js";
import { readersFolder, run } from "../docs/reader.js";
import { PINNED_TYPES, readSurface, typesText } from "./surface.js";

const surface = readSurface();
const functions = [...surface.values()].filter(({ call }) => call);

// A line of that file may widen what a function takes, or add to what it gives. It may never go.
test("the exported types are the pinned ones (npm run docs pins them)", () => {
  expect(typesText(surface)).toBe(readFileSync(PINNED_TYPES, "utf8"));
});

test("the library's reference is current, and has every function", () => {
  const reference = readFileSync(LIBRARY_REFERENCE, "utf8");
  const unpadded = (text) => text.replace(/ +|-{3,}/g, "");
  expect(unpadded(reference)).toBe(unpadded(libraryReference(surface)));
  expect(functions.filter(({ call }) => !reference.includes(call.text))).toEqual([]);
});

test("every function has a comment and an example", () => {
  const lacking = functions.filter(({ comment, examples }) => !comment || examples.length === 0);
  expect(lacking.map(({ name }) => name)).toEqual([]);
});

test("every example runs, and gives what its comment says", () => {
  // Others read the model that this one writes.
  const inOrder = [surface.get("trainClassifier"), ...surface.values()];
  const blocks = inOrder.flatMap(({ name, examples }) =>
    examples.map((example) => {
      const checked = example.replace(/^(.*); \/\/ (.*)$/gm, "deepStrictEqual($1, $2);");
      return `try {\n${checked}\n} catch (error) { console.error("FAILED ${name}:", error.message); }`;
    }),
  );
  const code = `import { deepStrictEqual } from "node:assert";
    import { writeFileSync } from "node:fs";
    import { ClicktreesError, ${functions.map(({ name }) => name)} } from "clicktrees";
    process.on("warning", ({ message }) => console.error("FAILED with a warning:", message));
    ${blocks.join("\n")}`;
  const { status, stderr } = run(readersFolder(), { language: "js", code });
  expect(stderr).not.toContain("FAILED");
  expect(status, stderr).toBe(0);
});
