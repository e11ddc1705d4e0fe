/* Replays the updates and selections of an F4 run, and checks the pairs of each selection.
 * Usage: pairs TRACE, or - for standard input */
#include "trace.h"

enum { CAPACITY = 256, MODULUS = 1000000007 };

/* Where a solver would build its matrix, this adds up the trace's checksum. */
static size_t select_pairs(mdd_pairs *pairs, int64_t degree, uint64_t *checksum) {
  mdd_pair taken[CAPACITY];
  size_t total = 0, count;
  do {
    check(mdd_pairs_take(pairs, degree, taken, CAPACITY, &count));
    for (size_t i = 0; i < count; ++i)
      *checksum = (*checksum + (taken[i].first + 1ull) * (taken[i].second + 1ull)) % MODULUS;
    total += count;
  } while (count == CAPACITY);
  return total;
}

int main(int argc, char **argv) {
  if (argc != 2) fail("usage", "pairs TRACE.pairs");
  const char *path = argv[1];
  FILE *file = open_input(path);
  size_t line = 1, selected = 0;
  const size_t nvars = read_nvars(file, path, &line);
  int32_t *numbers = resized(NULL, nvars + 3, sizeof *numbers);
  mdd_pairs *pairs;
  check(mdd_pairs_create(nvars, &pairs));

  for (int kind; (kind = read_kind(file, &line)) != EOF;) {
    if (kind != 'a' && kind != 't') malformed(path, line, "expected a or t");
    for (size_t i = 0; i < (kind == 'a' ? nvars : 3); ++i)
      if ((numbers[i] = read_number(file, MDD_MAX_EXPONENT)) < 0)
        malformed(path, line, "expected a number from 0 to 2^31 - 1");
    if (kind == 'a') {
      check(mdd_pairs_add(pairs, numbers, nvars));
      continue;
    }
    uint64_t checksum = 0;
    const size_t count = select_pairs(pairs, numbers[0], &checksum);
    if (count != (size_t)numbers[1] || checksum != (uint64_t)numbers[2])
      malformed(path, line, "the selection differs from the trace");
    selected += count;
  }

  mdd_pairs_info info;
  check(mdd_pairs_describe(pairs, &info));
  printf("%zu elements, %zu pairs selected: every selection is right\n", info.elements, selected);
  mdd_pairs_free(pairs);
  free(numbers);
  fclose(file);
  return 0;
}
