/* The usual way to test membership: a list of generators, each with a divisibility mask. */
#ifndef DIVMASK_LIST_H
#define DIVMASK_LIST_H

#include "support.h"

/* The exponent vectors are borrowed. */
typedef struct {
  size_t nvars, len;
  uint64_t *masks;
  const int32_t **generators;
} DivmaskList;

static inline DivmaskList list_create(size_t nvars, size_t capacity) {
  return (DivmaskList){nvars, 0, resized(NULL, capacity, sizeof(uint64_t)),
                       resized(NULL, capacity, sizeof(int32_t *))};
}

static inline void list_free(DivmaskList *list) {
  free(list->masks);
  free(list->generators);
}

/* Each variable sets as many bits of its share as its exponent. */
static inline uint64_t divmask(const int32_t *exps, size_t nvars) {
  const int32_t share = nvars < 2 ? 32 : nvars > 64 ? 1 : 64 / (int32_t)nvars;
  uint64_t mask = 0;
  for (size_t i = 0; i < nvars; ++i)
    mask |= (((uint64_t)1 << (exps[i] < share ? exps[i] : share)) - 1) << (i * share % 64);
  return mask;
}

static inline int list_contains(const DivmaskList *list, const int32_t *exps) {
  const uint64_t outside = ~divmask(exps, list->nvars);
  for (size_t entry = 0; entry < list->len; ++entry) {
    if (list->masks[entry] & outside) continue;
    size_t i = 0;
    while (i < list->nvars && list->generators[entry][i] <= exps[i]) ++i;
    if (i == list->nvars) return 1;
  }
  return 0;
}

static inline void list_insert(DivmaskList *list, const int32_t *exps) {
  if (list_contains(list, exps)) return;
  list->masks[list->len] = divmask(exps, list->nvars);
  list->generators[list->len++] = exps;
}

#endif
