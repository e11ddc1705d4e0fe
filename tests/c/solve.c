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

int main(void) {
  elimination();
  groebner_basis();
  signature_basis();
  return 0;
}
