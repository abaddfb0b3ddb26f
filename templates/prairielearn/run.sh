#!/bin/sh
# PrairieLearn puts this folder at /grade/tests.
set -eu
tests="$(cd "$(dirname "$0")" && pwd)"

[ -x "$tests/bin/gramgrade" ] || chmod +x "$tests/bin/gramgrade"
exec "$tests/bin/gramgrade" autograde prairielearn "$tests/course/set.yaml" "$(dirname "$tests")"
