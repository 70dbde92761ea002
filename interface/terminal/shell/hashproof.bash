# shellcheck shell=bash
# The program knows its own words. Where it offers none, the shell completes file names.
_hashproof() {
  mapfile -t COMPREPLY < <("$1" --complete "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _hashproof hashproof
