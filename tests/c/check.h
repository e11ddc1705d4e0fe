/* What the C tests share. */
#ifndef CHECK_H
#define CHECK_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "mdd.h"

#define EXPECT(value, expected) expect((long long)(value), (long long)(expected), #value, __FILE__, __LINE__)
#define CHECK(condition) EXPECT(!!(condition), 1)
#define OK(call) CHECK((call) >= 0)

static inline void expect(long long value, long long expected, const char *text, const char *file, int line) {
  if (value == expected) return;
  fprintf(stderr, "%s:%d: %s is %lld, not %lld\n", file, line, text, value, expected);
  exit(1);
}

/* A seeded number below `bound`, the same on every platform. */
static inline int32_t below(uint64_t *state, int32_t bound) {
  *state = *state * 6364136223846793005u + 1442695040888963407u;
  return (int32_t)((*state >> 33) % (uint64_t)bound);
}

static inline void fill(int32_t *exps, size_t len, uint64_t *state, int32_t bound) {
  for (size_t i = 0; i < len; ++i) exps[i] = below(state, bound);
}

static inline int divides(const int32_t *a, const int32_t *b, size_t nvars) {
  for (size_t i = 0; i < nvars; ++i)
    if (a[i] > b[i]) return 0;
  return 1;
}

static inline int is_member(const int32_t *exps, const int32_t *generators, size_t nvars, size_t count) {
  for (size_t i = 0; i < count; ++i)
    if (divides(generators + i * nvars, exps, nvars)) return 1;
  return 0;
}

static inline mdd_ideal *ideal_of(const int32_t *generators, size_t nvars, size_t count) {
  mdd_ideal *ideal;
  OK(mdd_create(nvars, &ideal));
  OK(mdd_insert_many(ideal, generators, nvars, count));
  return ideal;
}

static inline mdd_info info_of(const mdd_ideal *ideal) {
  mdd_info info;
  OK(mdd_describe(ideal, &info));
  return info;
}

#endif
