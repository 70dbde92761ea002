#!/usr/bin/env bash
# Compiles handouts and keys with pdflatex, and reads their text back from the PDF.
set -euo pipefail
program=$1
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
cd "$(mktemp -d)"
trap 'rm -rf "$PWD"' EXIT
export TEXMFVAR=$PWD/texmf

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# compiles FILE.tex: without an error, and with every character.
compiles() {
  pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape -jobname=page "$1" &>/dev/null &&
    ! grep -q 'Missing character' page.log
}

# shows PIECE...: the last page that was compiled has each, whatever its spaces.
shows() {
  local text piece
  text=$(pdftotext -raw page.pdf - | tr -d ' \n')
  for piece in "$@"; do [[ $text == *"$piece"* ]] || fail "no '$piece' in: $text"; done
}

printf '%s\n' 'Nguyễn_β&%' '李明' >ids.txt
"$program" homework generate "$here/handouts.toml" --students ids.txt --format latex --output signs \
  >/dev/null 2>messages
grep -q "no font for '李明'" messages || fail "no warning of the missing font"
for sheet in "$here"/../../docs/examples/sheet-*.toml; do
  "$program" homework generate "$sheet" --students <(echo s01) --format latex \
    --output "$(basename "$sheet" .toml)" >/dev/null 2>&1
done
for file in ./*/{handouts,keys}/*.tex; do
  compiles "$file" || fail "$file: $(grep -A4 -E '^!|Missing character' page.log)"
done

compiles signs/handouts/李明.tex
# shellcheck disable=SC2016 # the dollar signs are those of the sheet
shows '[U+674E][U+660E]' 'h(x)=(a1·x+a0)mod7' 'h(1)=h(2)andβ>0' '(3k2+1)modm' '$5or$6' 'a1x+a0∈Zp' \
  'Formoftheanswer:yesorno.'

sed 's/Student:/a₁/' signs/handouts/李明.tex >planted.tex
if compiles planted.tex; then fail "a subscript without its command was compiled"; fi
