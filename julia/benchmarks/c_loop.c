/* The C side of against_c.jl: the same queries, on the same handle, in the same process. */
#include "mdd.h"

typedef int32_t (*Contains)(const mdd_ideal *, const int32_t *, size_t);

int64_t count_members(Contains contains, const mdd_ideal *ideal, const int32_t *const *queries,
                      size_t nvars, size_t count) {
  int64_t members = 0;
  for (size_t i = 0; i < count; ++i) members += contains(ideal, queries[i], nvars);
  return members;
}
