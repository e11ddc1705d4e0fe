# What the tests of installing share: a repository with the working tree, and Julia as a new user has it.
source tests/checks.sh

cargo_library=$MDD_LIBRARY
unset MDD_LIBRARY MAKEFLAGS
answer="x^2 y z^4 is in <x y z>"
use_package='using MonomialDiagrams; println((2, 1) in MonomialIdeal(2, [(1, 1)]) ? "it works" : "")'

# These tests are about finding and linking, and optimising would take most of their time.
export CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16

commit_all() {
  git -C "$1" add -A
  git -C "$1" -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -qm snapshot
}

clone=$scratch/libmdd
mkdir "$clone"
tar --exclude=./.git --exclude=target --exclude=Manifest.toml --exclude=Artifacts.toml --exclude=./fuzz -c . | tar -x -C "$clone"
git -C "$clone" init -q
commit_all "$clone"

# new_depot NAME JULIA. With an empty registry, Pkg does not go looking for one.
new_depot() {
  local depot=$scratch/$1
  # The last depot is the one that comes with Julia, and has its standard libraries compiled.
  JULIA_DEPOT_PATH=$depot:$(env -u JULIA_DEPOT_PATH "$2" -e 'print(last(DEPOT_PATH))')
  export JULIA_DEPOT_PATH JULIA_PKG_SERVER=
  mkdir -p "$depot/registries/Empty"
  printf '%s\n' 'name = "Empty"' 'uuid = "6f2a3c1e-52b7-4d0a-9c43-0e5b8d7a1f90"' 'repo = ""' '[packages]' \
    >"$depot/registries/Empty/Registry.toml"
}

the_line() { echo "using Pkg; Pkg.add(url = \"file://$1\", subdir = \"julia\")"; }

# Rust's commands exist, but fail.
without_rust() {
  mkdir -p "$scratch/no-rust"
  for name in cargo rustc; do ln -sf "$(type -P false)" "$scratch/no-rust/$name"; done
  PATH=$scratch/no-rust:$PATH "$@"
}

# No command at all is found.
without_path() { env PATH="$scratch/nowhere" "$(type -P "$1")" "${@:2}"; }

# The repository moves on between `Pkg.add` and the build, which must still be of the commit that was added.
the_line_builds_with_cargo() {
  local moving=$scratch/moving-$RANDOM
  git clone -q "$clone" "$moving"
  new_depot "${moving##*/}-depot" "$1"
  JULIA_PKG_PRECOMPILE_AUTO=0 "$1" -e "$(the_line "$moving")"
  echo 'compile_error!("a later commit");' >>"$moving/src/lib.rs"
  commit_all "$moving"
  says "Building libmdd" "$1" -O0 -e "$use_package"
  says "it works" without_path "$1" -O0 -e "$use_package"
}
