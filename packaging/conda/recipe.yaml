package:
  name: libmdd
  version: 0.1.3

source:
  path: ../..

build:
  skip: win
  script: make install PREFIX="$PREFIX"

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('rust') }}
    - make
  run_exports:
    - ${{ pin_subpackage('libmdd', upper_bound=None) }}

tests:
  - requirements:
      run:
        - ${{ compiler('c') }}
        - pkg-config
    files:
      source:
        - c_examples/minimal.c
    script:
      - $CC c_examples/minimal.c -o minimal $(pkg-config --cflags --libs mdd) -Wl,-rpath,"$PREFIX/lib"
      - ./minimal

about:
  summary: Monomial ideals for Gröbner basis solvers, with a C ABI
  license: MIT OR Apache-2.0
  license_file: [LICENSE-MIT, LICENSE-APACHE]
