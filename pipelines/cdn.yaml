# A CDN's folder of compressed files, which arrive late and in any order. Fetch them first, for example with
#   aws s3 sync s3://example-logs/cloudfront/ cdn-logs/
# A file that has been read can be deleted. If it comes back, it is known again.
logs:
  - "cdn-logs/**/*.gz"
  - "!cdn-logs/staging/**"
site: [example.com, docs.example.com]
timezone: America/New_York
store: ./cdn-store
output: ./cdn-reports
title: Example
exports: [parquet]
tables: [sessions, patterns, pattern_nodes, session_patterns, site_edges]
retention: 30d
memory: 1024

ingest:
  timezone: UTC # of the times in the log, while days follow New York
  host-labels: true
  group-ids: true
