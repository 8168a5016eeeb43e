# The sample site. Try it with: clicktrees run pipelines/daily.yaml
# Relative paths start at this file's folder. docs/guide/daily-runs.md lists every key.
logs: ["../sample-logs/access*"]
site: [shop.example.com]
timezone: UTC
store: ./store
output: ./reports
exports: [csv, parquet]
