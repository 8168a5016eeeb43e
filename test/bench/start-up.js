// What a command costs before it has read anything.
import { benchmark, ours, prepared } from "./harness.js";

const sides = () => [
  { name: "Node alone", command: [process.execPath, prepared("empty.cjs", () => "")] },
  ...["mine", "ingest", "rules"].map((name) => ({
    name,
    command: ours(
      name,
      prepared("empty", () => ""),
    ),
  })),
];

await benchmark([{ name: "empty", title: "empty input", sides }], { runs: 31 });
