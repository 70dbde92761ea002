#!/usr/bin/env bash
# Stands in for hashproof in the manual's commands. Each call leaves a numbered folder in $RECORDS,
# with its request, the files that were there before it, and the native program's JSON.
set -u
request=$("$REQUEST_OF" "$@" --json) || exit
record=$(mktemp -d "$RECORDS/$(date +%s%N)-XXXX")
echo "$request" >"$record/request.json"
cp -r . "$record/files"
"$NATIVE" "$@" --json | tee "$record/native.json"
