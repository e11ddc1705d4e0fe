/* When the process really runs out of memory, calls say so, and the ideal stays whole. */
#include <sys/resource.h>

#include "check.h"

enum { NVARS = 15, GENERATORS = 200, MOST_CLONES = 100000 };

int main(void) {
  static int32_t generators[GENERATORS][NVARS];
  static mdd_ideal *clones[MOST_CLONES];
  const struct rlimit limit = {64 << 20, 64 << 20};
  uint64_t seed = 1;
  fill(generators[0], GENERATORS * NVARS, &seed, 10000);
  mdd_ideal *ideal = ideal_of(generators[0], NVARS, GENERATORS);
  EXPECT(setrlimit(RLIMIT_AS, &limit), 0);

  mdd_polynomial *numerator;
  EXPECT(mdd_hilbert_numerator(ideal, &numerator), MDD_ERROR_OUT_OF_MEMORY);
  size_t count = 0;
  int32_t status = 0;
  while (count < MOST_CLONES && (status = mdd_clone(ideal, &clones[count])) == 0) ++count;
  EXPECT(status, MDD_ERROR_OUT_OF_MEMORY);

  /* Queries go on without the tables that they would like to build. */
  for (int i = 0; i < 100 * GENERATORS; ++i) EXPECT(mdd_contains(ideal, generators[i % GENERATORS], NVARS), 1);
  while (count > 1) mdd_free(clones[--count]);
  EXPECT(mdd_equal(ideal, clones[0]), 1);
  mdd_free(clones[0]);
  mdd_free(ideal);
  return 0;
}
