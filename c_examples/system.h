/* A system as a solver with its own loop holds it: monic polynomials whose terms are sorted. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include "msolve_format.h"

/* Its terms descend in the degree reverse lexicographic order, and the first coefficient is 1. */
typedef struct {
  size_t len;
  uint32_t *coefficients;
  int32_t *exps;
} polynomial;

typedef struct {
  size_t nvars, count;
  uint32_t prime;
  polynomial *polynomials;
} polynomial_system;

static inline void make_monic(uint32_t *coefficients, size_t len, uint64_t prime) {
  const uint64_t factor = inverse(coefficients[0], prime);
  for (size_t i = 0; i < len; ++i) coefficients[i] = (uint32_t)(coefficients[i] * factor % prime);
}

/* A term is its number of variables, its coefficient and its exponents. The greater comes first. */
static inline int compare_terms(const void *first, const void *second) {
  const int32_t *a = (const int32_t *)first, *b = (const int32_t *)second;
  int64_t excess = 0, last = 0;
  for (int32_t v = 2; v < 2 + a[0]; ++v) {
    excess += (int64_t)b[v] - a[v];
    if (a[v] != b[v]) last = (int64_t)a[v] - b[v];
  }
  return excess ? (excess > 0) - (excess < 0) : (last > 0) - (last < 0);
}

/* The sum of `count` terms of a system, from the term `first` on. */
static inline polynomial sum_of_terms(const flat_system *flat, size_t first, size_t count) {
  const size_t nvars = flat->nvars, width = nvars + 2;
  const uint32_t prime = flat->prime;
  int32_t *terms = (int32_t *)resized(NULL, count, width * sizeof *terms);
  for (size_t i = 0; i < count; ++i) {
    terms[i * width] = (int32_t)nvars;
    terms[i * width + 1] = flat->coefficients[first + i];
    memcpy(terms + i * width + 2, flat->exps + (first + i) * nvars, nvars * sizeof *terms);
  }
  qsort(terms, count, width * sizeof *terms, compare_terms);
  polynomial f = {0, (uint32_t *)resized(NULL, count, 4), (int32_t *)resized(NULL, count, 4 * nvars)};
  uint64_t sum = 0;
  for (const int32_t *term = terms, *end = terms + count * width; term < end; term += width) {
    sum = (sum + (uint64_t)term[1]) % prime;
    if (!sum || (term + width < end && !compare_terms(term, term + width))) continue;
    memcpy(f.exps + f.len * nvars, term + 2, nvars * sizeof *term);
    f.coefficients[f.len++] = (uint32_t)sum, sum = 0;
  }
  if (f.len) make_monic(f.coefficients, f.len, prime);
  free(terms);
  return f;
}

static inline polynomial_system read_system(const char *path) {
  flat_system flat = read_flat_system(path, 0);
  polynomial_system system = {flat.nvars, flat.count, flat.prime, (polynomial *)resized(NULL, flat.count, sizeof(polynomial))};
  for (size_t i = 0, first = 0; i < flat.count; first += (size_t)flat.lengths[i++])
    system.polynomials[i] = sum_of_terms(&flat, first, (size_t)flat.lengths[i]);
  free_flat_system(&flat);
  return system;
}

#endif
