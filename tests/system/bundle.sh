#!/usr/bin/env bash
# Runs a Gradescope bundle as the platform does.
set -euo pipefail
program=$1
cd "$(mktemp -d)"
trap 'rm -rf "$PWD"' EXIT

# has FILE PIECE
has() {
  grep -qF -e "$2" "$1" && return
  echo "FAILED: no '$2' in $1: $(cat "$1")" >&2
  exit 1
}

# upload [OPTIONS]: makes the handouts and the bundle, and answers with the one key.
upload() {
  rm -rf out autograder
  "$program" homework generate sheet.toml --students roster.csv --format markdown,gradescope \
    --output out "$@" >/dev/null
  python3 -m zipfile -e out/autograder.zip autograder/source
  cp autograder/source/run_autograder autograder/
  bash autograder/source/setup.sh >/dev/null
  mkdir autograder/submission
  tail -n1 out/keys/*.md >autograder/submission/answer.txt
}

# submit ADDRESS
submit() {
  echo "{\"users\": [{\"email\": \"$1\"}]}" >autograder/submission_metadata.json
  bash autograder/run_autograder &>log
  python3 -m json.tool autograder/results/results.json >results
}

printf '%s\n' '[[question]]' "kind = 'trace'" "table = 'linear'" 'm = 7' "ops = 'insert {{k}}'" \
  "vary.k = '4 of 10..999'" >sheet.toml
printf '%s\n' SID,Email 007,ada@example.org >roster.csv

upload --max-work 5e13 --memory 1G
has autograder/run_autograder '--memory 1073741824 --max-work 50000000000000'
has out/handouts/ada@example.org.md 'Student: ada@example.org'
submit Ada@example.org
has results '"score": 1,'
submit bo@example.org
has results 'it may answer another variant'

upload --column student=SID
has out/handouts/007.md 'Student: 007'
submit ada@example.org
has results '"score": 1,'
submit bo@example.org
has results "does not list 'bo@example.org'"

rm autograder/source/hashproof
submit ada@example.org
has results 'stopped without a result'
