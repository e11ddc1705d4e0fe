/* A signature run on x^2 + y and x y + 1, whose one new element is y^2 - x. */
#include "check.h"

int main(void) {
  mdd_signatures *run, *copy;
  mdd_matrix *matrix;
  mdd_signatures_info info;
  mdd_signature_element element;
  int32_t exps[4];
  uint32_t index;

  EXPECT(mdd_signatures_create(2, 4, &run), MDD_ERROR_INVALID_ARGUMENT);
  OK(mdd_signatures_create(2, MDD_MODULE_POT, &run));
  EXPECT(mdd_signatures_set_rewrite_order(run, 5), MDD_ERROR_INVALID_ARGUMENT);
  EXPECT(mdd_signatures_set_key(run, 0, exps, 1), MDD_ERROR_INVALID_ARGUMENT);
  OK(mdd_signatures_set_rewrite_order(run, MDD_REWRITE_ADD));
  OK(mdd_signatures_set_selection(run, MDD_SELECT_SIGNATURES, 1));
  OK(mdd_signatures_set_timing(run, 0));
  OK(mdd_signatures_set_progress(run, NULL, NULL));
  OK(mdd_signatures_add_input(run, (int32_t[]){2, 0, 0, 1}, 2, 2));
  OK(mdd_signatures_add_input(run, (int32_t[]){1, 1, 0, 0}, 2, 2));
  EXPECT(mdd_signatures_add_input(run, exps, 1, 1), MDD_ERROR_WRONG_LENGTH);
  EXPECT(mdd_signatures_next_matrix(run, 1, &matrix), 0);
  for (int input = 0; input < 2; ++input) {
    EXPECT(mdd_signatures_next_matrix(run, INT64_MAX, &matrix), 1);
    OK(mdd_signatures_add_row(run, matrix, 0, (uint32_t[]){0, 1}, 2));
    OK(mdd_signatures_recycle(run, matrix));
  }

  OK(mdd_signatures_clone(run, &copy));
  OK(mdd_signatures_set_memory_limit(copy, 0));
  EXPECT(mdd_signatures_next_matrix(copy, INT64_MAX, &matrix), MDD_ERROR_MEMORY_LIMIT);
  OK(mdd_signatures_set_memory_limit(copy, SIZE_MAX));
  EXPECT(mdd_signatures_next_matrix(run, INT64_MAX, NULL), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_signatures_next_matrix(run, INT64_MAX, &matrix), 1);
  OK(mdd_signatures_row(run, matrix, 1, &index, exps, 2));
  CHECK(index == 1 && exps[0] == 1 && exps[1] == 0);
  EXPECT(mdd_signatures_add_row(copy, matrix, 1, NULL, 0), MDD_ERROR_INVALID_ARGUMENT);
  OK(mdd_signatures_add_row(run, matrix, 1, (uint32_t[]){1, 2}, 2));
  mdd_matrix_free(matrix);
  EXPECT(mdd_signatures_next_matrix(run, INT64_MAX, &matrix), 0);

  mdd_test_counts counts;
  OK(mdd_signatures_test_counts(run, &counts));
  CHECK(counts.koszul.tests > 0 && counts.rewriter.tests > 0 && counts.koszul.nanoseconds == 0);
  mdd_figures figures;
  OK(mdd_signatures_figures(run, &figures));
  CHECK(figures.pairs.made == 3 && figures.pairs.reduced == 1 && figures.largest_matrix.ncolumns == 3);
  EXPECT(mdd_signatures_syzygy(run, 0, &index, exps, 2), MDD_ERROR_INVALID_ARGUMENT);
  OK(mdd_signatures_describe(run, &info));
  CHECK(info.inputs == 2 && info.elements == 5 && info.syzygies == 0);
  OK(mdd_signatures_element(run, 4, &element, exps, 2));
  CHECK(element.len == 2 && element.index == 1 && !element.is_redundant && exps[0] == 1);
  OK(mdd_signatures_leading(run, 4, &index, exps, 2));
  CHECK(index == 3 && exps[1] == 2);
  EXPECT(mdd_signatures_monomials(run, 4, exps, 2, 1), MDD_ERROR_WRONG_LENGTH);
  OK(mdd_signatures_monomials(run, 4, exps, 2, 2));
  CHECK(!memcmp(exps, (int32_t[]){0, 2, 1, 0}, sizeof exps));
  mdd_signatures_free(run);
  mdd_signatures_free(copy);
  return 0;
}
