# Save as .github/workflows/hashing.yml in a project that has hashproof as the submodule
# third_party/hashproof. docs/ci.md explains the project.
name: hashing
on: [push, pull_request]
permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install the compiler and libraries
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends ca-certificates git g++ cmake ninja-build \
            libboost1.81-dev libfmt-dev libgmock-dev libhwy-dev librapidcheck-dev libtbb-dev \
            libutf8proc-dev
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Test the C++ code
        run: |
          cmake -S . -B build -G Ninja -DCMAKE_BUILD_TYPE=Release
          cmake --build build
          ctest --test-dir build --output-on-failure --output-junit "$PWD/report-tests.xml"
      - name: Check a formula with the command line
        run: |
          third_party/hashproof/dev run check universal \
            'multiply-shift where w = 16, l = 4' -c 2 --junit report-formula.xml
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: reports
          path: report-*.xml
