/* A complex, a lex-segment ideal, and a module of the two, as C sees them. */
#include "check.h"

static void expect_terms(mdd_polynomial *polynomial, size_t len, int64_t first_exponent, uint64_t last_coefficient) {
  CHECK(polynomial->len == len && polynomial->exponents[0] == first_exponent);
  EXPECT(polynomial->coefficients[len - 1].words[0], last_coefficient);
  mdd_polynomial_free(polynomial);
}

static void expect_vectors(mdd_list *list, size_t nvars, size_t expected) {
  int32_t exps[64];
  size_t count;
  OK(mdd_list_read(list, exps, nvars, 16, &count));
  EXPECT(count, expected);
  mdd_list_free(list);
}

static void expect_integer(mdd_integer *integer, uint64_t expected) {
  CHECK(integer->len == 1 && integer->words[0] == expected);
  mdd_integer_free(integer);
}

static void pairs_of_a_module(void) {
  mdd_pairs *pairs;
  uint32_t found;
  int64_t degree;
  OK(mdd_pairs_create(2, &pairs));
  OK(mdd_pairs_add_in_component(pairs, (int32_t[]){1, 0}, 2, 3, NULL));
  OK(mdd_pairs_add_in_component(pairs, (int32_t[]){0, 1}, 2, 3, (int64_t[]){5}));
  EXPECT(mdd_pairs_add(pairs, (int32_t[]){0, 1}, 2), MDD_ERROR_INVALID_ARGUMENT);
  CHECK(mdd_pairs_least_degree(pairs, &degree) == 1 && degree == 6);
  CHECK(mdd_pairs_component(pairs, 1, &found) == 1 && found == 3);
  CHECK(mdd_pairs_reducer_in_component(pairs, (int32_t[]){0, 2}, 2, 3, &found) == 1 && found == 1);
  mdd_pairs_free(pairs);
}

int main(void) {
  mdd_ideal *points, *graph, *lex, *same, *polarised;
  mdd_polynomial *polynomial;
  mdd_integer *integer;
  mdd_list *list;
  int64_t regularity;
  int32_t dimension;

  OK(mdd_stanley_reisner_ideal(3, (int32_t[]){1, 0, 0, 0, 1, 0, 0, 0, 1}, 3, &points));
  OK(mdd_edge_ideal(3, (uint32_t[]){0, 1, 1, 2, 2, 0}, 3, &graph));
  EXPECT(mdd_equal(points, graph), 1);
  OK(mdd_facets(graph, &list));
  expect_vectors(list, 3, 3);
  OK(mdd_f_vector(graph, &polynomial));
  expect_terms(polynomial, 2, 0, 3);
  OK(mdd_h_vector(graph, &polynomial));
  expect_terms(polynomial, 2, 0, 2);
  OK(mdd_reduced_homology(graph, 2, &polynomial));
  expect_terms(polynomial, 1, 0, 2);
  OK(mdd_weighted_regularity(graph, (int64_t[]){1, 2, 3}, 3, 0, &regularity));
  EXPECT(regularity, 4);

  OK(mdd_from_hilbert_function(3, (uint64_t[]){1, 3}, 2, &lex));
  OK(mdd_lex_segment_ideal(lex, &same));
  OK(mdd_polarisation(lex, &polarised));
  CHECK(mdd_equal(lex, same) == 1 && info_of(polarised).nvars == 6);
  CHECK(mdd_is_lex_segment(lex) == 1 && mdd_is_strongly_stable(lex) == 1 && mdd_is_stable(graph) == 0);

  const mdd_ideal *components[] = {graph, lex};
  const mdd_module module = {3, 2, components, (int64_t[]){0, -1}, 1}, finite = {3, 1, components + 1, NULL, 0};
  CHECK(mdd_module_contains(&module, (int32_t[]){2, 0, 0}, 3, 1) == 1);
  EXPECT(mdd_module_contains(&module, (int32_t[]){2, 0, 0}, 3, 2), MDD_ERROR_INVALID_ARGUMENT);
  CHECK(mdd_module_dimension(&module, &dimension) == 0 && dimension == 1);
  OK(mdd_module_degree(&module, &integer));
  expect_integer(integer, 3);
  OK(mdd_module_hilbert_function(&module, NULL, 1, (int64_t[]){0}, &integer));
  expect_integer(integer, 4);
  OK(mdd_module_graded_standard_monomials(&module, (int64_t[]){1, 2, 2}, 1, (int64_t[]){0}, &list));
  expect_vectors(list, 4, 2);
  EXPECT(mdd_module_standard_monomials(&module, &list), MDD_ERROR_INFINITE);
  OK(mdd_module_standard_monomials(&finite, &list));
  expect_vectors(list, 4, 4);
  OK(mdd_module_hilbert_numerator(&module, NULL, 1, &polynomial));
  expect_terms(polynomial, 5, -1, 1);
  OK(mdd_module_betti_numbers(&finite, 0, &polynomial));
  expect_terms(polynomial, 4, 0, 3);
  components[0] = NULL;
  EXPECT(mdd_module_dimension(&module, &dimension), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_module_dimension(NULL, &dimension), MDD_ERROR_NULL_POINTER);

  mdd_ideal *all[] = {points, graph, lex, same, polarised};
  for (int i = 0; i < 5; ++i) mdd_free(all[i]);
  pairs_of_a_module();
  return 0;
}
