/* Integers of any size, to and from decimal digits. A program that has GMP would use that. */
#ifndef INTEGERS_H
#define INTEGERS_H

#include <string.h>

#include "support.h"

#define BILLION 1000000000u

/* Sets a number, which owns its words, to `factor` times itself plus `addend`. */
static inline void multiply_add(mdd_integer *number, uint32_t factor, uint32_t addend) {
  uint64_t *words = (uint64_t *)resized((void *)number->words, number->len + 1, sizeof *words), carry = addend;
  for (size_t i = 0; i < number->len; ++i) {
    const uint64_t low = (words[i] & UINT32_MAX) * factor + carry, high = (words[i] >> 32) * factor + (low >> 32);
    words[i] = high << 32 | (low & UINT32_MAX);
    carry = high >> 32;
  }
  if (carry) words[number->len++] = carry;
  number->words = words;
}

static inline void print_magnitude(const uint64_t *words, size_t len) {
  uint64_t *rest = (uint64_t *)memcpy(resized(NULL, len, sizeof *rest), words, len * sizeof *rest);
  uint32_t *groups = (uint32_t *)resized(NULL, 3 * len + 1, sizeof *groups);
  size_t count = 0;
  do {
    uint64_t remainder = 0;
    for (size_t i = len; i--;) {
      const uint64_t high = remainder << 32 | rest[i] >> 32, low = high % BILLION << 32 | (rest[i] & UINT32_MAX);
      rest[i] = high / BILLION << 32 | low / BILLION;
      remainder = low % BILLION;
    }
    groups[count++] = (uint32_t)remainder;
    if (len && !rest[len - 1]) --len;
  } while (len);
  for (size_t i = count; i--;) printf(i + 1 == count ? "%lu" : "%09lu", (unsigned long)groups[i]);
  free(rest);
  free(groups);
}

#endif
