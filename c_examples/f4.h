/* F4 over a prime field. libmdd does all that concerns monomials; this file only has coefficients. */
#ifndef F4_H
#define F4_H

#include "system.h"

typedef struct {
  size_t len;
  const uint32_t *columns;
  uint32_t *coefficients;
} sparse_row;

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

/* The entries stay below 2^63 and a little, so they are only reduced when they are read. */
static inline void add_multiple(uint64_t *dense, sparse_row row, uint64_t factor, uint64_t prime) {
  const uint64_t wrap = ((uint64_t)1 << 63) / prime * prime;
  for (size_t i = 0; i < row.len; ++i) {
    const uint64_t sum = dense[row.columns[i]] + factor * row.coefficients[i];
    dense[row.columns[i]] = sum >> 63 ? sum - wrap : sum;
  }
}

/* Reduces a dense row from the column `start` on, and clears it. A nonzero result is new memory. */
static inline sparse_row reduce(uint64_t *dense, size_t start, size_t ncolumns, const sparse_row *pivots, uint64_t prime) {
  size_t len = 0;
  for (size_t c = start; c < ncolumns; ++c) {
    if (!dense[c] || !(dense[c] %= prime)) continue;
    if (pivots[c].len) add_multiple(dense, pivots[c], prime - dense[c], prime), dense[c] = 0;
    len += !pivots[c].len;
  }
  sparse_row row = {0, NULL, NULL};
  if (!len) return row;
  uint32_t *columns = (uint32_t *)resized(NULL, len, 4);
  row.columns = columns, row.coefficients = (uint32_t *)resized(NULL, len, 4);
  for (size_t c = start; row.len < len; dense[c++] = 0)
    if (dense[c]) columns[row.len] = (uint32_t)c, row.coefficients[row.len++] = (uint32_t)dense[c];
  make_monic(row.coefficients, len, prime);
  return row;
}

/* Returns the new rows of the reduced echelon form, by descending leading monomial. */
static inline sparse_row *echelon_form(const solver *s, mdd_matrix_info m, size_t *count) {
  sparse_row *pivots = (sparse_row *)memset(resized(NULL, m.ncolumns, sizeof *pivots), 0, m.ncolumns * sizeof *pivots);
  uint64_t *dense = (uint64_t *)memset(resized(NULL, m.ncolumns, 8), 0, m.ncolumns * 8);
  for (int is_second_pass = 0; is_second_pass < 2; ++is_second_pass)
    for (size_t r = 0; r < m.nrows; ++r) {
      sparse_row row = {m.rows[r].len, m.entries + m.rows[r].start, s->coefficients[m.rows[r].element]};
      if ((m.pivots[row.columns[0]] == r) == is_second_pass) continue;
      if (is_second_pass) {
        add_multiple(dense, row, 1, s->prime);
        row = reduce(dense, row.columns[0], m.ncolumns, pivots, s->prime);
      }
      if (row.len) pivots[row.columns[0]] = row;
    }
  for (size_t c = m.ncolumns; c--;) {
    const sparse_row row = pivots[c];
    if (!row.len || m.pivots[c] != MDD_NO_ROW) continue;
    add_multiple(dense, row, 1, s->prime);
    pivots[c].len = 0;
    pivots[c] = reduce(dense, c, m.ncolumns, pivots, s->prime);
    free((void *)row.columns), free(row.coefficients);
  }
  *count = 0;
  for (size_t c = 0; c < m.ncolumns; ++c)
    if (pivots[c].len && m.pivots[c] == MDD_NO_ROW) pivots[(*count)++] = pivots[c];
  free(dense);
  return pivots;
}

/* The new rows become elements by their column numbers. Takes over their memory. */
static inline void add_new_rows(solver *s, const mdd_matrix *matrix, sparse_row *rows, size_t count) {
  int32_t *leading = (int32_t *)resized(NULL, s->nvars, sizeof *leading);
  for (sparse_row *row = rows; row < rows + count; ++row) {
    check(mdd_macaulay_add_row(s->builder, matrix, row->columns, row->len));
    check(mdd_matrix_column(matrix, row->columns[0], leading, s->nvars));
    add_element(s, leading, row->coefficients);
    free((void *)row->columns);
  }
  free(leading);
  free(rows);
}

static inline void free_solver(solver *s) {
  while (s->count) free(s->coefficients[--s->count]);
  free(s->coefficients);
  mdd_pairs_free(s->pairs);
  mdd_macaulay_free(s->builder);
}

#endif
