# What the shell tests share. Each defines its checks as functions, and names them to `run_checks`.
# The Makefile sets MDD_BUILD (with the staged libraries in lib/), JULIA, CC and CXX.
set -uo pipefail

root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

strict=(-Wall -Wextra -Wpedantic -Werror)
with_mdd=(-I"$root/include" -L"$MDD_BUILD/lib" -lmdd -Wl,-rpath,"$MDD_BUILD/lib")

# Ends a check that cannot run here.
skip() {
  echo "$1"
  exit 77
}

# says TEXT COMMAND...: the command succeeds, and prints the text.
says() {
  local output
  output=$("${@:2}" 2>&1) && [[ $output == *"$1"* ]] || { echo "expected \"$1\" from: $output"; return 1; }
}

# refuses TEXT COMMAND...: the command fails, and prints the text.
refuses() {
  local output
  ! output=$("${@:2}" 2>&1) && [[ $output == *"$1"* ]] || { echo "expected a failure with \"$1\": $output"; return 1; }
}

# Each check is a command line, and runs in a subshell that stops at the first failure.
run_checks() {
  local check passed=0 failed=0 skipped=0
  for check in "$@"; do
    SECONDS=0
    (set -e; $check) >"$scratch/log" 2>&1
    case $? in
      0) echo "ok      $check ($SECONDS s)"; passed=$((passed + 1)) ;;
      77) echo "SKIPPED $check: $(tail -n 1 "$scratch/log")"; skipped=$((skipped + 1)) ;;
      *) echo "FAILED  $check"; cat "$scratch/log"; failed=$((failed + 1)) ;;
    esac
  done
  echo "$passed passed, $failed failed, $skipped skipped"
  ((failed == 0))
}
