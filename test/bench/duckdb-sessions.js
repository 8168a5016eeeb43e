// Cuts a combined log into sessions in DuckDB's SQL, as an analyst would, and writes the pages of each.
// It knows bots only by a few words, and builds no trees. Arguments: LOG OUTPUT
import { DuckDBInstance } from "@duckdb/node-api";

const [log, output] = process.argv.slice(2).map((path) => `'${path.replaceAll("'", "''")}'`);
const connection = await (await DuckDBInstance.create()).connect();
const result = await connection.runAndReadAll(String.raw`
  COPY (
    WITH lines AS (
      FROM read_csv(${log}, delim = ' ', quote = '"', escape = '\', header = false, auto_detect = false,
        ignore_errors = true, columns = {
          client: 'VARCHAR', ident: 'VARCHAR', login: 'VARCHAR', stamp: 'VARCHAR', zone: 'VARCHAR', request: 'VARCHAR',
          status: 'VARCHAR', size: 'VARCHAR', referrer: 'VARCHAR', agent: 'VARCHAR'})
    ), views AS (
      SELECT client, agent, referrer, split_part(split_part(request, ' ', 2), '?', 1) AS page,
        epoch(strptime(stamp, '[%d/%b/%Y:%H:%M:%S')) - 36 * rtrim(zone, ']')::INT AS time
      FROM lines
      WHERE request LIKE 'GET %' AND status IN ('200', '304')
        AND NOT regexp_matches(agent, '(?i)bot|crawl|spider|slurp')
        AND NOT regexp_matches(request, '\.(css|js|png|jpe?g|gif|ico|svg|woff2?|ttf)[? ]')
    ), gaps AS (
      SELECT *, coalesce(time - lag(time) OVER (PARTITION BY client, agent ORDER BY time) > 1800, true) AS isFirst
      FROM views
    ), numbered AS (
      SELECT *, sum(isFirst::INT) OVER (PARTITION BY client, agent ORDER BY time) AS session FROM gaps
    )
    SELECT min(time) AS start, max(time) AS "end", list(page ORDER BY time) AS pages
    FROM numbered GROUP BY client, agent, session ORDER BY start
  ) TO ${output} (FORMAT json)`);
console.log(`${Number(result.getRows()[0][0]).toLocaleString("en")} sessions`);
