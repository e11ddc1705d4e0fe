/* Elimination and whole computations, on x^2 + y and x y + 1 modulo 7, whose basis gains y^2 - x. */
#include "check.h"

static const mdd_order_block degrevlex = {MDD_ORDER_DEGREVLEX, 0, NULL, NULL};

/* The terms come in any order, one twice and one zero. The second polynomial has none. */
static const int32_t lengths[] = {4, 0, 2}, coefficients[] = {3, -6, 14, -2, 1, 8};
static const int32_t exps[] = {0, 1, 2, 0, 5, 5, 0, 1, 0, 0, 1, 1};
static const mdd_system input = {2, 3, 7, lengths, exps, coefficients};

static int32_t stop_at_once(void *steps, const mdd_solve_step *step) {
  *(mdd_solve_step *)steps = *step;
  return 1;
}

static int32_t latest_first(void *room, const mdd_keyed_element *element, const int32_t **key, size_t *key_len) {
  *(int32_t *)room = -(int32_t)element->number;
  *key = room;
  *key_len = 1;
  return 0;
}

static void elimination(void) {
  const mdd_row rows[] = {{0, 2, 0}, {2, 2, 1}};
  const uint32_t entries[] = {0, 1, 0, 2}, first[] = {2, 4}, second[] = {1, 3}, *const values[] = {first, second};
  mdd_matrix_info matrix = {.ncolumns = 3, .nrows = 2, .nentries = 4, .rows = rows, .entries = entries};
  mdd_reduced *reduced;
  mdd_reduced_row row;
  size_t count;
  OK(mdd_eliminate(&matrix, values, 2, 7, MDD_ELIMINATE_IN_ORDER, NULL, &reduced));
  OK(mdd_reduced_count(reduced, &count));
  OK(mdd_reduced_get(reduced, 0, &row));
  CHECK(count == 1 && row.row == 1 && row.len == 2 && row.columns[1] == 2 && row.coefficients[1] == 2);
  EXPECT(mdd_reduced_get(reduced, 1, &row), MDD_ERROR_INVALID_ARGUMENT);
  mdd_reduced_free(reduced);
  EXPECT(mdd_eliminate(&matrix, values, 2, 9, MDD_ELIMINATE_ECHELON, NULL, &reduced), MDD_ERROR_INVALID_ARGUMENT);
  CHECK(strstr(mdd_error_message(MDD_ERROR_INVALID_ARGUMENT), "not prime"));
  EXPECT(mdd_eliminate(&matrix, values, 1, 7, MDD_ELIMINATE_ECHELON, NULL, &reduced), MDD_ERROR_INVALID_ARGUMENT);
  EXPECT(mdd_eliminate(&matrix, values, 2, 3, MDD_ELIMINATE_ECHELON, NULL, &reduced), MDD_ERROR_INVALID_ARGUMENT);
  matrix.ncolumns = 2;
  EXPECT(mdd_eliminate(&matrix, values, 2, 7, MDD_ELIMINATE_ECHELON, NULL, &reduced), MDD_ERROR_INVALID_ARGUMENT);
}

static void groebner_basis(void) {
  mdd_solve_options options = {.is_randomised = 1, .seed = 5, .threads = 2};
  mdd_basis *basis;
  mdd_basis_info info;
  mdd_ideal *leading;
  int32_t found_lengths[3], found_exps[12], found_coefficients[6];
  OK(mdd_groebner_basis(&input, &degrevlex, 1, &options, &basis));
  OK(mdd_basis_describe(basis, &info));
  CHECK(info.count == 3 && info.nterms == 6 && info.nmonomials == 6 && info.counts.insertions == 1);
  EXPECT(mdd_basis_read(basis, found_lengths, 3, found_exps, 2, found_coefficients, 5), MDD_ERROR_WRONG_LENGTH);
  OK(mdd_basis_read(basis, found_lengths, 3, found_exps, 2, found_coefficients, 6));
  CHECK(!memcmp(found_exps, (int32_t[]){0, 2, 1, 0, 1, 1, 0, 0, 2, 0, 0, 1}, sizeof found_exps));
  CHECK(!memcmp(found_coefficients, (int32_t[]){1, 6, 1, 1, 1, 1}, sizeof found_coefficients));
  mdd_basis_free(basis);

  OK(mdd_leading_ideal(&input, &degrevlex, 1, NULL, &leading));
  EXPECT(mdd_contains(leading, (int32_t[]){0, 2}, 2), 1);
  mdd_free(leading);

  mdd_solve_step step;
  options = (mdd_solve_options){.on_step = stop_at_once, .context = &step};
  EXPECT(mdd_groebner_basis(&input, &degrevlex, 1, &options, &basis), MDD_ERROR_CANCELLED);
  CHECK(step.matrices == 1 && step.degree == 3 && step.nrows == 2 && step.elements == 2);
  options = (mdd_solve_options){.memory_limit = 100};
  EXPECT(mdd_groebner_basis(&input, &degrevlex, 1, &options, &basis), MDD_ERROR_MEMORY_LIMIT);
  CHECK(strstr(mdd_error_message(MDD_ERROR_MEMORY_LIMIT), "memory_limit of its options"));
  options = (mdd_solve_options){.work_limit = 10};
  EXPECT(mdd_groebner_basis(&input, &degrevlex, 1, &options, &basis), MDD_ERROR_WORK_LIMIT);
  CHECK(strstr(mdd_error_message(MDD_ERROR_WORK_LIMIT), "work_limit of its options"));
}

static int32_t all_together(void *context, const mdd_keyed_pair *pair, const int32_t **key, size_t *key_len) {
  *(size_t *)context += pair->nvars;
  *key = NULL;
  *key_len = 0;
  return 0;
}

/* x y and x z have the syzygy (-z, y). */
static void cofactors(void) {
  const int32_t lengths[] = {1, 1}, exps[] = {1, 1, 0, 1, 0, 1}, coefficients[] = {1, 1};
  const mdd_system input = {3, 2, 7, lengths, exps, coefficients};
  size_t asked = 0;
  const mdd_signature_choices choices = {.module_order = MDD_MODULE_SCHREYER, .context = &asked};
  mdd_basis *basis, *found;
  mdd_figures figures;
  mdd_basis_polynomial first;
  uint32_t index;
  int32_t monomial[3];
  OK(mdd_signature_basis_with(&input, &choices, all_together, 1, NULL, &basis));
  OK(mdd_basis_figures(basis, &figures));
  CHECK(asked == 9 && figures.zero_reductions == 1 && figures.pairs.reduced == 1 && figures.largest_matrix.nrows == 2);
  OK(mdd_basis_syzygy(basis, 0, &index, monomial, 3));
  CHECK(index == 1 && monomial[1] == 1);
  EXPECT(mdd_basis_syzygy(basis, 1, &index, monomial, 3), MDD_ERROR_INVALID_ARGUMENT);
  EXPECT(mdd_basis_cofactors(basis, 2, 0, &index, 1, NULL, &found), MDD_ERROR_INVALID_ARGUMENT);
  OK(mdd_basis_cofactors(basis, MDD_COFACTORS_OF_SYZYGY, 0, (uint32_t[]){0, 1}, 2, NULL, &found));
  OK(mdd_basis_get(found, 0, &first));
  OK(mdd_basis_monomials(found, first.monomials[0], monomial, 3, 1));
  CHECK(first.len == 1 && first.coefficients[0] == 6 && monomial[2] == 1);
  mdd_basis_free(found);
  mdd_basis_free(basis);
}

static void signature_basis(void) {
  int32_t room, monomial[2];
  const mdd_signature_choices choices = {.rewrite_order = MDD_REWRITE_KEY, .key = latest_first, .context = &room};
  mdd_basis *basis;
  mdd_basis_polynomial last;
  OK(mdd_signature_basis(&input, &choices, NULL, &basis));
  OK(mdd_basis_get(basis, 2, &last));
  OK(mdd_basis_monomials(basis, last.monomials[0], monomial, 2, 1));
  CHECK(last.signature_index == 2 && last.signature[0] == 1 && monomial[1] == 2 && last.coefficients[1] == 6);
  EXPECT(mdd_basis_get(basis, 3, &last), MDD_ERROR_INVALID_ARGUMENT);
  EXPECT(mdd_basis_monomials(basis, 6, monomial, 2, 1), MDD_ERROR_INVALID_ARGUMENT);
  mdd_basis_free(basis);
  EXPECT(mdd_signature_basis(NULL, NULL, NULL, &basis), MDD_ERROR_NULL_POINTER);
}

static void uses_of_a_basis(void) {
  const mdd_order_block lex = {MDD_ORDER_LEX, 0, NULL, NULL};
  const mdd_system x = {2, 1, 7, (int32_t[]){1}, (int32_t[]){1, 0}, (int32_t[]){1}};
  mdd_basis *basis, *other;
  mdd_basis_info info;
  uint32_t entries[9];
  size_t count;
  EXPECT(mdd_is_groebner_basis(&input, &degrevlex, 1, NULL), 0);
  EXPECT(mdd_basis_from_system(&input, &degrevlex, 1, 1, NULL, &basis), MDD_ERROR_INVALID_ARGUMENT);
  OK(mdd_groebner_basis(&input, &degrevlex, 1, NULL, &basis));
  EXPECT(mdd_basis_contains(basis, &input, NULL), 1);
  EXPECT(mdd_basis_contains(basis, &x, NULL), 0);
  EXPECT(mdd_basis_minimal_polynomial(basis, &x, NULL, entries, 3, &count), MDD_ERROR_BUFFER_TOO_SMALL);
  OK(mdd_basis_minimal_polynomial(basis, &x, NULL, entries, count, &count));
  CHECK(count == 4 && !memcmp(entries, (uint32_t[]){6, 0, 0, 1}, 4 * sizeof *entries));
  OK(mdd_basis_multiplication_matrix(basis, &x, NULL, entries, 9));
  CHECK(!memcmp(entries, (uint32_t[]){0, 0, 1, 6, 0, 0, 0, 6, 0}, sizeof entries));
  OK(mdd_basis_change_order(basis, &lex, 1, NULL, &other));
  OK(mdd_basis_describe(other, &info));
  CHECK(info.count == 2);
  mdd_basis_free(other);
  OK(mdd_basis_normal_forms(basis, &x, NULL, &other));
  EXPECT(mdd_basis_contains(other, &x, NULL), MDD_ERROR_INVALID_ARGUMENT);
  mdd_basis_free(other);
  mdd_basis_free(basis);

  mdd_trace *trace;
  OK(mdd_trace_learn(&input, &lex, 1, NULL, &trace, &basis));
  OK(mdd_trace_replay(trace, &input, NULL, &other));
  mdd_basis_free(other);
  EXPECT(mdd_trace_replay(trace, &x, NULL, &other), MDD_ERROR_TRACE_MISFIT);
  mdd_basis_free(basis);
  mdd_trace_free(trace);
}

static void rationals(void) {
  /* x / 2 - 3, whose basis is x - 6. */
  const uint64_t one = 1, two = 2, three = 3;
  mdd_integer numerators[] = {{1, 1, &one}, {-1, 1, &three}}, denominators[] = {{1, 1, &two}, {1, 1, &one}};
  const mdd_rational_system system = {1, 1, (int32_t[]){2}, (int32_t[]){1, 0}, numerators, denominators};
  mdd_rational_basis *basis;
  mdd_rational_polynomial f;
  OK(mdd_rational_groebner_basis(&system, &degrevlex, 1, NULL, &basis));
  OK(mdd_rational_basis_get(basis, 0, &f));
  CHECK(f.len == 2 && f.sizes[0] == 1 && f.sizes[1] == -1 && f.words[0] == 1 && f.words[1] == 6);
  mdd_rational_basis_free(basis);
  denominators[1] = (mdd_integer){0, 0, NULL};
  EXPECT(mdd_rational_groebner_basis(&system, &degrevlex, 1, NULL, &basis), MDD_ERROR_INVALID_ARGUMENT);
  CHECK(strstr(mdd_error_message(MDD_ERROR_INVALID_ARGUMENT), "denominator is zero"));
}

int main(void) {
  elimination();
  groebner_basis();
  signature_basis();
  cofactors();
  uses_of_a_basis();
  rationals();
  return 0;
}
