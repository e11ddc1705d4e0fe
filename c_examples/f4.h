/* F4 over a prime field, as a solver's own loop: it keeps the coefficients, and libmdd makes each step. */
#ifndef F4_H
#define F4_H

#include "system.h"

typedef struct {
  size_t nvars, count;
  uint64_t prime;
  mdd_pairs *pairs;
  mdd_macaulay *builder;
  uint32_t **coefficients; /* of each element */
} solver;

static inline void add_element(solver *s, const int32_t *leading, uint32_t *coefficients) {
  check(mdd_pairs_add(s->pairs, leading, s->nvars));
  s->coefficients = (uint32_t **)resized(s->coefficients, s->count + 1, sizeof *s->coefficients);
  s->coefficients[s->count++] = coefficients;
}

/* Takes over the system's memory. */
static inline solver start_f4(polynomial_system system) {
  const mdd_order_block order = {MDD_ORDER_DEGREVLEX, 0, NULL, NULL};
  solver s = {system.nvars, 0, system.prime, NULL, NULL, NULL};
  check(mdd_pairs_create(s.nvars, &s.pairs));
  check(mdd_macaulay_create(s.nvars, &order, 1, &s.builder));
  check(mdd_macaulay_set_memory_limit(s.builder, SIZE_MAX));
  for (polynomial *f = system.polynomials; f < system.polynomials + system.count; ++f) {
    if (f->len) check(mdd_macaulay_add(s.builder, f->exps, s.nvars, f->len));
    f->len ? add_element(&s, f->exps, f->coefficients) : free(f->coefficients);
    free(f->exps);
  }
  free(system.polynomials);
  return s;
}

/* The waiting pairs of the least degree, which the caller frees. */
static inline mdd_pair *take_next_pairs(solver *s, size_t *count) {
  mdd_pair *taken = NULL;
  int64_t degree;
  *count = 0;
  if (!check(mdd_pairs_least_degree(s->pairs, &degree))) return NULL;
  for (size_t room = 64, more; !taken || *count == room / 2; room *= 2, *count += more) {
    taken = (mdd_pair *)resized(taken, room, sizeof *taken);
    check(mdd_pairs_take(s->pairs, degree, taken + *count, room - *count, &more));
  }
  return taken;
}

/* The new rows of a matrix's reduced echelon form. */
static inline mdd_reduced *echelon_form(const solver *s, const mdd_matrix *matrix) {
  const mdd_solve_options options = {SIZE_MAX, 0, NULL, NULL, NULL, 0, 0, 0};
  const uint32_t *const *coefficients = (const uint32_t *const *)s->coefficients;
  mdd_matrix_info info;
  mdd_reduced *reduced;
  check(mdd_matrix_describe(matrix, &info));
  check(mdd_eliminate(&info, coefficients, s->count, s->prime, MDD_ELIMINATE_ECHELON, &options, &reduced));
  return reduced;
}

/* The new rows become elements by their column numbers. Frees `reduced`. */
static inline void add_new_rows(solver *s, const mdd_matrix *matrix, mdd_reduced *reduced) {
  int32_t *leading = (int32_t *)resized(NULL, s->nvars, sizeof *leading);
  size_t count;
  check(mdd_reduced_count(reduced, &count));
  for (size_t position = 0; position < count; ++position) {
    mdd_reduced_row row;
    check(mdd_reduced_get(reduced, position, &row));
    check(mdd_macaulay_add_row(s->builder, matrix, row.columns, row.len));
    check(mdd_matrix_column(matrix, row.columns[0], leading, s->nvars));
    uint32_t *coefficients = (uint32_t *)resized(NULL, row.len, sizeof *coefficients);
    memcpy(coefficients, row.coefficients, row.len * sizeof *coefficients);
    add_element(s, leading, coefficients);
  }
  mdd_reduced_free(reduced);
  free(leading);
}

static inline void free_solver(solver *s) {
  while (s->count) free(s->coefficients[--s->count]);
  free(s->coefficients);
  mdd_pairs_free(s->pairs);
  mdd_macaulay_free(s->builder);
}

#endif
