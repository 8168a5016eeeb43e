# nginx with logrotate, as Debian and Ubuntu set it up. Apache's logs work the same way.
# The pattern takes access.log, access.log.1 and access.log.2.gz, so no line is missed around a rotation.
# The user who runs it must be able to read them, which on Debian means the group adm.
logs: ["/var/log/nginx/access.log*"]
site: [example.com]
timezone: Europe/Berlin
store: /var/lib/clicktrees/store
output: /var/lib/clicktrees/reports
exports: [csv]
retention: 90d
digest: text

ingest:
  group: ["/product/*"]
  exclude: ["/admin/*"]

rules:
  min-confidence: 50%
