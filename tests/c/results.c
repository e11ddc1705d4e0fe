/* Integers, polynomials, lists and strings as C sees them, after their ideal is gone. */
#include "check.h"

enum { PAIRS = 100 };

/* `words` has the low half of the absolute value first. */
static void expect_integer(const mdd_integer *n, int32_t sign, const uint64_t words[2]) {
  CHECK(n->sign == sign && n->len == (words[1] ? 2u : 1u) && !memcmp(n->words, words, n->len * sizeof *words));
}

/* <x1 x2, x3 x4, ...> has the numerator (1 - t^2)^PAIRS, and 2^PAIRS components. */
static void big_results(void) {
  static int32_t generators[PAIRS][2 * PAIRS], components[3][2 * PAIRS];
  for (int i = 0; i < 2 * PAIRS; ++i) generators[i / 2][i] = 1;
  mdd_ideal *ideal = ideal_of(generators[0], 2 * PAIRS, PAIRS);
  mdd_polynomial *numerator;
  mdd_list *list;
  mdd_integer *total;
  size_t count;
  EXPECT(mdd_standard_monomials(ideal, &list), MDD_ERROR_INFINITE);
  OK(mdd_hilbert_numerator(ideal, &numerator));
  OK(mdd_irreducible_components(ideal, &list));
  mdd_free(ideal);

  static uint64_t binomials[PAIRS + 1][2] = {{1, 0}};
  for (int row = 1; row <= PAIRS; ++row)
    for (int k = row; k > 0; --k) {
      binomials[k][0] += binomials[k - 1][0];
      binomials[k][1] += binomials[k - 1][1] + (binomials[k][0] < binomials[k - 1][0]);
    }
  EXPECT(numerator->len, PAIRS + 1);
  for (unsigned k = 0; k <= PAIRS; ++k) {
    EXPECT(numerator->exponents[k], 2 * k);
    expect_integer(&numerator->coefficients[k], k % 2 ? -1 : 1, binomials[k]);
  }
  OK(mdd_list_read(list, components[0], 2 * PAIRS, 3, &count));
  EXPECT(count, 3);
  for (int i = 0; i < 2 * PAIRS; i += 2) EXPECT(components[2][i] + components[2][i + 1], 1);
  OK(mdd_list_total(list, &total));
  expect_integer(total, 1, (uint64_t[]){0, (uint64_t)1 << (PAIRS - 64)});

  mdd_integer_free(total);
  mdd_list_free(list);
  mdd_polynomial_free(numerator);
}

/* x^4 in four variables has the Hilbert polynomial (4 d^2 + 4) / 2 from degree 1. */
static void a_fraction(void) {
  mdd_ideal *ideal = ideal_of((int32_t[]){4, 0, 0, 0}, 4, 1);
  mdd_polynomial *numerator;
  mdd_integer *denominator;
  int64_t from;
  int32_t set[4];
  EXPECT(mdd_hilbert_polynomial(ideal, &numerator, NULL, &from), MDD_ERROR_NULL_POINTER);
  OK(mdd_hilbert_polynomial(ideal, &numerator, &denominator, &from));
  CHECK(numerator->len == 2 && numerator->exponents[1] == 2 && numerator->coefficients[1].words[0] == 4);
  CHECK(denominator->words[0] == 2 && from == 1);
  CHECK(mdd_independent_set(ideal, set, 4) == 1 && !set[0] && set[3]);
  mdd_polynomial_free(numerator);
  mdd_integer_free(denominator);
  mdd_free(ideal);
}

static void text(void) {
  const char saved[] = "2 2\r\n1\t2\r\n3 0", malformed[] = "1 2\n1 x\n", *names[] = {"a\"", "b"};
  char message[8], *string;
  mdd_ideal *ideal;
  EXPECT(mdd_from_4ti2(malformed, strlen(malformed), message, sizeof message, &ideal), MDD_ERROR_SYNTAX);
  EXPECT(strcmp(message, "line 2:"), 0);
  OK(mdd_from_4ti2(saved, strlen(saved), NULL, 0, &ideal));
  OK(mdd_to_4ti2(ideal, &string));
  EXPECT(strcmp(string, "2 2\n3 0\n1 2\n"), 0);
  mdd_string_free(string);
  OK(mdd_to_graphviz(ideal, names, 2, &string));
  CHECK(strstr(string, "\"a\\\"\""));
  mdd_string_free(string);
  mdd_free(ideal);
}

static void the_memory_limit(void) {
  int32_t generators[100][15];
  uint64_t seed = 1;
  fill(generators[0], 100 * 15, &seed, 10000);
  mdd_ideal *ideal = ideal_of(generators[0], 15, 100);
  mdd_sizes sizes;
  OK(mdd_set_memory_limit(ideal, 1 << 20));
  EXPECT(mdd_diagram_sizes(ideal, &sizes), MDD_ERROR_MEMORY_LIMIT);
  EXPECT(mdd_pin(ideal, MDD_FORM_DIAGRAM), MDD_ERROR_MEMORY_LIMIT);
  EXPECT(info_of(ideal).form, MDD_FORM_INDEX);
  for (int i = 0; i < 100; ++i) EXPECT(mdd_contains(ideal, generators[i], 15), 1);
  mdd_free(ideal);
}

/* <x^2, y^2>, a complete intersection whose closure has x y. */
static void resolutions(void) {
  mdd_ideal *ideal = ideal_of((int32_t[]){2, 0, 0, 2}, 2, 2), *closure;
  mdd_polynomial *table;
  mdd_list *list;
  int32_t monomial[2];
  int64_t value;
  size_t count;
  EXPECT(mdd_betti_numbers(ideal, 4, &table), MDD_ERROR_INVALID_ARGUMENT);
  OK(mdd_betti_numbers(ideal, 0, &table));
  EXPECT(table->len == 3 && table->exponents[4] == 2 && table->exponents[5] == 4, 1);
  OK(mdd_regularity(ideal, 2, &value));
  EXPECT(value, 2);
  EXPECT(mdd_is_cohen_macaulay(ideal, 0), 1);
  OK(mdd_graded_standard_monomials(ideal, (int64_t[]){1, 1, 1, -1}, 2, 2, (int64_t[]){2, 0}, &list));
  OK(mdd_list_read(list, monomial, 2, 1, &count));
  EXPECT(count == 1 && monomial[0] == 1 && monomial[1] == 1, 1);
  OK(mdd_integral_closure(ideal, &closure));
  EXPECT(mdd_contains(closure, monomial, 2) + mdd_integral_closure_contains(ideal, monomial, 2), 2);
  mdd_list_free(list);
  mdd_polynomial_free(table);
  mdd_free(closure);
  mdd_free(ideal);
}

/* x y under the weights 2 and 3 has the numerator 1 - t^5. */
static void weighted_numerator(void) {
  mdd_ideal *ideal = ideal_of((int32_t[]){1, 1}, 2, 1);
  mdd_polynomial *numerator;
  OK(mdd_weighted_hilbert_numerator(ideal, (int64_t[]){2, 3}, 2, &numerator));
  CHECK(numerator->len == 2 && numerator->exponents[0] == 0 && numerator->exponents[1] == 5);
  CHECK(numerator->coefficients[0].sign == 1 && numerator->coefficients[1].sign == -1);
  mdd_polynomial_free(numerator);
  mdd_free(ideal);
}

/* A square, as its edges; and the ideal of its diagonals, as sparse monomials. */
static void facets_and_sparse_monomials(void) {
  const mdd_complex square = {4, (uint32_t[]){2, 2, 2, 2}, (uint32_t[]){0, 1, 1, 2, 2, 3, 3, 0}};
  mdd_polynomial *found[3];
  mdd_ideal *zero, *diagonals;
  int64_t depth;
  OK(mdd_complex_f_vector(&square, NULL, &found[0]));
  OK(mdd_complex_h_vector(&square, NULL, &found[1]));
  OK(mdd_complex_reduced_homology(&square, 2, NULL, &found[2]));
  OK(mdd_complex_depth(&square, 0, NULL, &depth));
  CHECK(found[0]->coefficients[2].words[0] == 4 && found[1]->coefficients[1].words[0] == 2);
  CHECK(found[2]->len == 1 && found[2]->exponents[0] == 1 && depth == 2);
  for (int i = 0; i < 3; ++i) mdd_polynomial_free(found[i]);

  OK(mdd_create(4, &zero));
  OK(mdd_sum_sparse(zero, square.lengths, (uint32_t[]){0, 2, 3, 1}, (int32_t[]){1, 1, 1, 1}, 2, &diagonals));
  EXPECT(mdd_contains(diagonals, (int32_t[]){0, 1, 0, 1}, 4), 1);
  EXPECT(mdd_contains(diagonals, (int32_t[]){1, 1, 0, 0}, 4), 0);
  mdd_free(diagonals);
  mdd_free(zero);
}

int main(void) {
  weighted_numerator();
  facets_and_sparse_monomials();
  big_results();
  resolutions();
  a_fraction();
  text();
  the_memory_limit();
  return 0;
}
