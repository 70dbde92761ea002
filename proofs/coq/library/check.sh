#!/bin/sh
# Has Coq check the files that `hashproof check --coq` wrote. The library beside this script is
# compiled once, into the user's cache. Without files, it prints where that is.
set -eu

if ! command -v coqc >/dev/null; then
  echo "check.sh: there is no coqc. Debian has what this needs as: coq libcoq-mathcomp-ssreflect" >&2
  exit 2
fi

sources=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
digest=$({ coqc --version && cat "$sources"/*.v; } | cksum | tr ' ' -)
cache=${XDG_CACHE_HOME:-${HOME:-}/.cache}/hashproof
case $cache in /*) ;; *) cache=$PWD/$cache ;; esac
# Where there is no cache, the library is compiled for this one run.
if ! mkdir -p "$cache" 2>/dev/null || [ ! -w "$cache" ]; then cache=; fi
work=$(mktemp -d "${cache:-${TMPDIR:-/tmp}}/work.XXXXXX")
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
library=${cache:-$work}/coq-$digest

if [ ! -d "$library" ]; then
  echo "check.sh: compiling the library, which takes about half a minute" >&2
  mkdir "$work/coq-$digest.new"
  cp "$sources"/*.v "$work/coq-$digest.new"
  (
    cd "$work/coq-$digest.new"
    for file in $(coqdep -sort -Q . Hashproof ./*.v); do
      coqc -q -w none -noglob -Q . Hashproof "$file" >&2
    done
  )
  # It gets its name only when it is whole. Another run may have been quicker.
  [ -d "$library" ] || mv "$work/coq-$digest.new" "$library"
fi

[ $# -gt 0 ] || echo "$library"
for file; do
  # Coq takes only identifiers as names of files, and writes beside them.
  cp -- "$file" "$work/Claim.v"
  (cd "$work" && coqc -q -w none -noglob -Q "$library" Hashproof Claim.v)
done
