name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    name: ${{ matrix.os }}, Julia ${{ matrix.julia }}
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        julia: [lts, "1"]
    defaults:
      run:
        shell: bash
    env:
      MDD_LIBRARY: ${{ github.workspace }}/target/release/${{ startsWith(matrix.os, 'windows') && 'mdd.dll' || startsWith(matrix.os, 'macos') && 'libmdd.dylib' || 'libmdd.so' }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: julia-actions/setup-julia@v2
        with:
          version: ${{ matrix.julia }}
      - run: cargo test --locked --features header
      - run: cargo build --release --locked
      - run: julia --project=julia --threads=2 julia/test/runtests.jl
      # AlgebraicSolving.jl needs msolve, which has no Windows build.
      - if: runner.os != 'Windows'
        run: make test-adapters

  # The release's libraries are built on Linux, so this is where they first run on their own systems.
  archives:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: mamba-org/setup-micromamba@v2
      - run: make release BASE_URL=file:///archives
      - uses: actions/upload-artifact@v4
        with:
          name: archives
          path: target/archives/*.tar.gz
          if-no-files-found: error

  run-archive:
    name: The archive for ${{ matrix.platform }}
    needs: archives
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, platform: linux-x86_64 }
          - { os: macos-latest, platform: darwin-aarch64 }
          - { os: windows-latest, platform: windows-x86_64 }
    defaults:
      run:
        shell: bash
    env:
      PLATFORM: ${{ matrix.platform }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: archives
      - uses: julia-actions/setup-julia@v2
      - run: tar -xf libmdd-*-"$PLATFORM".tar.gz --strip-components=1
      - run: julia --project=julia --threads=2 julia/test/runtests.jl
