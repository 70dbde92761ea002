#!/usr/bin/env bash
# Puts what the WebAssembly build needs into a folder, unless this very script has done so already.
set -euo pipefail

script=$(realpath "$0")
tools=$1
cmp --silent "$script" "$tools/installed" && exit
if ! hash micromamba apt-get 2>/dev/null; then
  echo "dev: the page needs micromamba, for Emscripten, and apt-get, for the sources of libraries" >&2
  exit 2
fi
echo "dev: installing Emscripten and the sources of libraries in $tools" >&2

# Debian's Emscripten lacks std::ranges, and its Highway shuffles bytes with a scalar loop on
# WebAssembly. Of Highway, only the headers are used.
verb=create
if [[ -d $tools/emscripten/conda-meta ]]; then verb=install; fi
micromamba "$verb" --yes --quiet --prefix "$tools/emscripten" -c conda-forge \
  emscripten=4.0.9 libhwy=1.3 'nodejs>=22.18'

# A folder of their own keeps the system's C library out of the build.
mkdir -p "$tools/headers"
ln -sf /usr/include/{boost,nlohmann,toml++} "$tools/emscripten/include/hwy" "$tools/headers"

# apt gets lists of its own, so that the system's stay as they are.
rm -rf "$tools/sources"
mkdir -p "$tools/sources/apt/lists/partial"
cd "$tools/sources"
# shellcheck disable=SC1091,SC2016
apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
  "Release: $(. /etc/os-release && echo "$VERSION_CODENAME")" | sort -u >apt/sources.list
apt=(apt-get -qq -o "Dir::Etc::SourceList=$PWD/apt/sources.list" -o Dir::Etc::SourceParts=/dev/null
  -o "Dir::State::Lists=$PWD/apt/lists" -o "Dir::Cache=$PWD/apt" -o "APT::Sandbox::User=$(id -un)")
"${apt[@]}" update
for package in cadical fmtlib pugixml utf8proc; do
  "${apt[@]}" source --download-only "$package"
  dpkg-source --no-check --extract "$package"_*.dsc "$package" >/dev/null
done
cp "$script" "$tools/installed"
