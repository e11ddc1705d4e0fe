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
      - run: cargo test --locked
      - run: cargo build --release --locked
      - run: julia --project=julia --threads=2 julia/test/runtests.jl
      # AlgebraicSolving.jl needs msolve, which has no Windows build.
      - if: runner.os != 'Windows'
        run: make test-adapters

  archive:
    name: Archive for ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - if: runner.os != 'Windows'
        run: make demo dist
      - if: runner.os == 'Windows'
        uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          install: make tar xz
          pacboy: gcc:p rust:p
      - if: runner.os == 'Windows'
        shell: msys2 {0}
        run: make demo dist CC=gcc JULIA=julia
      - uses: actions/upload-artifact@v4
        with:
          name: libmdd-${{ matrix.os }}
          path: target/libmdd-*.tar.gz
          if-no-files-found: error
