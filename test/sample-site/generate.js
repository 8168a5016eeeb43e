// Writes the sample site's logs. With no arguments it regenerates sample-logs/.
import { closeSync, mkdirSync, openSync, writeSync } from "node:fs";
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import { DEFAULTS, SAMPLE_LOGS, writeLogs } from "./index.js";

const USAGE = `node test/sample-site/generate.js [FOLDER [OPTION…]]
  --days N            default ${DEFAULTS.days}
  --visits-per-day N  default ${DEFAULTS.visitsPerDay}
  --seed N            default ${DEFAULTS.seed}
  --plain             compress no file
  --trees FILE        also write the true visits, as session records`;

function wholeNumber(values, flag, fallback) {
  if (values[flag] === undefined) return fallback;
  if (!/^\d+$/.test(values[flag])) throw new Error(`--${flag} takes a whole number, not "${values[flag]}".`);
  return Number(values[flag]);
}

function readCommandLine() {
  const [text, flag] = [{ type: "string" }, { type: "boolean" }];
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { days: text, "visits-per-day": text, seed: text, trees: text, plain: flag, help: flag },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    if (positionals.length !== 1 && process.argv.length > 2)
      throw new Error("Name one folder to write to, so that sample-logs/ stays as it is.");
    return {
      folder: positionals[0] ?? SAMPLE_LOGS,
      trees: values.trees,
      gzip: !values.plain,
      days: wholeNumber(values, "days", DEFAULTS.days),
      visitsPerDay: wholeNumber(values, "visits-per-day", DEFAULTS.visitsPerDay),
      seed: wholeNumber(values, "seed", DEFAULTS.seed),
    };
  } catch (error) {
    console.error(`${error.message}\n${USAGE}`);
    process.exit(2);
  }
}

const { folder, trees, ...options } = readCommandLine();
let treesFile;
if (trees) {
  mkdirSync(dirname(trees), { recursive: true });
  treesFile = openSync(trees, "w");
  let id = 0;
  options.onVisit = (visit) =>
    writeSync(treesFile, `${JSON.stringify({ type: "session", id: String(++id), ...visit })}\n`);
}
const { files, lines, visits } = await writeLogs(folder, options);
if (trees) closeSync(treesFile);
console.error(`Wrote ${lines} lines with ${visits} visits to ${files.length} files in ${folder}`);
