#!/bin/sh
# A weekly discovery for cron. It prints only when something needs a look, so that is when cron sends mail.
#
#   DATABASE_URL=postgres://reader@db/shop
#   17 5 * * 1  /path/to/weekly.sh /var/lib/dbdiscover
#
# Each week gets a folder of its own. The last complete result stays in baseline.json.
set -eu
cd "${1:?name the folder for the reports}"
week=$(date +%Y-%m-%d)
mkdir -p "$week"

set -- --quiet --fail-on high --output "$week/report.md" --html "$week/report.html" --json "$week/result.json"
if [ -f baseline.json ]; then set -- "$@" --baseline baseline.json; fi

code=0
discover "$@" || code=$?
# Also after a failed gate (1), so that next week fails only for next week's news.
if [ "$code" -le 1 ]; then cp "$week/result.json" baseline.json; fi
exit "$code"
