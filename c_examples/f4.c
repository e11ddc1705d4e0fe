/* Computes a Gröbner basis, and prints its degrevlex leading ideal as a 4ti2 matrix.
 * Usage: f4 SYSTEM.ms, or - for standard input */
#include "f4.h"

static void print_leading_ideal(const solver *s) {
  uint32_t *basis = resized(NULL, s->count, sizeof *basis);
  int32_t *leading = resized(NULL, s->nvars, sizeof *leading);
  size_t count;
  check(mdd_pairs_minimal_basis(s->pairs, basis, s->count, &count));
  printf("%zu %zu\n", count, s->nvars);
  for (size_t i = 0; i < count; ++i) {
    check(mdd_pairs_lcm(s->pairs, basis[i], basis[i], leading, s->nvars));
    for (size_t v = 0; v < s->nvars; ++v) printf("%d%c", (int)leading[v], v + 1 < s->nvars ? ' ' : '\n');
  }
  free(basis);
  free(leading);
}

int main(int argc, char **argv) {
  if (argc != 2) fail("usage", "f4 SYSTEM.ms");
  solver s = start_f4(read_system(argv[1]));
  size_t count;
  for (mdd_pair *taken; (taken = take_next_pairs(&s, &count)); free(taken)) {
    mdd_matrix *matrix;
    check(mdd_macaulay_build_for_pairs(s.builder, s.pairs, taken, count, &matrix));
    add_new_rows(&s, matrix, echelon_form(&s, matrix));
    check(mdd_macaulay_recycle(s.builder, matrix));
  }
  print_leading_ideal(&s);
  free_solver(&s);
  return 0;
}
