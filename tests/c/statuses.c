/* Each misuse gets its own status, and changes nothing. */
#include "check.h"

static const int32_t GENERATOR[] = {3, 3}, LOW[] = {1, 1}, LATE_NEGATIVE[] = {1, 1, 0, -1};
static const int16_t NEGATIVE_I16[] = {0, -1};
static const int64_t TOO_LARGE[] = {0, (int64_t)1 << 31}, WRAPS_TO_ONE[] = {1, ((int64_t)1 << 32) + 1};

static void misuse_an_ideal(int32_t form) {
  mdd_ideal *ideal = ideal_of(GENERATOR, 2, 1), *before, *untouched = NULL;
  uint8_t out[2] = {7, 7};
  uint64_t words[2] = {0, 0};
  OK(mdd_pin(ideal, form));
  OK(mdd_clone(ideal, &before));

  EXPECT(mdd_create(2, NULL), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_clone(NULL, &untouched), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_insert(NULL, LOW, 2), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_insert(ideal, NULL, 2), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_contains(ideal, NULL, 2), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_contains_many(ideal, LOW, 2, 1, NULL), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_create(MDD_MAX_VARIABLES + 1, &untouched), MDD_ERROR_TOO_MANY_VARIABLES);
  EXPECT(mdd_insert(ideal, LOW, 1), MDD_ERROR_WRONG_LENGTH);
  EXPECT(mdd_contains(ideal, LOW, SIZE_MAX), MDD_ERROR_WRONG_LENGTH);
  EXPECT(mdd_insert_i16(ideal, NEGATIVE_I16, 2), MDD_ERROR_NEGATIVE_EXPONENT);
  EXPECT(mdd_contains_i16(ideal, NEGATIVE_I16, 2), MDD_ERROR_NEGATIVE_EXPONENT);
  EXPECT(mdd_insert_many(ideal, LATE_NEGATIVE, 2, 2), MDD_ERROR_NEGATIVE_EXPONENT);
  EXPECT(mdd_contains_many(ideal, LATE_NEGATIVE, 2, 2, out), MDD_ERROR_NEGATIVE_EXPONENT);
  EXPECT(mdd_insert_i64(ideal, WRAPS_TO_ONE, 2), MDD_ERROR_EXPONENT_TOO_LARGE);
  EXPECT(mdd_contains_i64(ideal, TOO_LARGE, 2), MDD_ERROR_EXPONENT_TOO_LARGE);
  EXPECT(mdd_contains_many_i64(ideal, TOO_LARGE, 2, 1, out), MDD_ERROR_EXPONENT_TOO_LARGE);
  EXPECT(mdd_insert_many(ideal, LOW, 2, SIZE_MAX / 2), MDD_ERROR_COUNT_OVERFLOW);
  EXPECT(mdd_contains_many(ideal, LOW, 2, SIZE_MAX / 2 + 2, out), MDD_ERROR_COUNT_OVERFLOW);
  EXPECT(mdd_contains(ideal, (const int32_t *)((uintptr_t)LATE_NEGATIVE + 1), 2), MDD_ERROR_MISALIGNED);
  EXPECT(mdd_hash(ideal, (uint64_t *)((uintptr_t)words + 1)), MDD_ERROR_MISALIGNED);
  EXPECT(mdd_clone(ideal, (mdd_ideal **)((uintptr_t)words + 2)), MDD_ERROR_MISALIGNED);
  EXPECT(mdd_pin(ideal, 3), MDD_ERROR_INVALID_ARGUMENT);
  EXPECT(mdd_alexander_dual(ideal, LOW, 2, &untouched), MDD_ERROR_INVALID_ARGUMENT);

  CHECK(untouched == NULL && out[0] == 7 && out[1] == 7 && words[0] == 0);
  EXPECT(mdd_equal(ideal, before), 1);
  mdd_free(ideal);
  mdd_free(before);
}

static void misuse_an_index(void) {
  mdd_index *index;
  mdd_index_info info;
  uint64_t ids[2] = {7, 7};
  size_t count = 0;
  EXPECT(mdd_index_create(2, MDD_MAX_KEY_LEN + 1, &index), MDD_ERROR_KEY_TOO_LONG);
  OK(mdd_index_create(2, 1, &index));
  OK(mdd_index_insert(index, GENERATOR, 2, GENERATOR, 1, 10));
  OK(mdd_index_insert(index, GENERATOR, 2, LOW, 1, 20));

  EXPECT(mdd_index_insert(index, LOW, 2, NULL, 1, 30), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_index_insert(index, LOW, 2, LOW, 2, 30), MDD_ERROR_WRONG_LENGTH);
  EXPECT(mdd_index_insert_i16(index, NEGATIVE_I16, 2, LOW, 1, 30), MDD_ERROR_NEGATIVE_EXPONENT);
  EXPECT(mdd_index_best_i64(index, TOO_LARGE, 2, ids), MDD_ERROR_EXPONENT_TOO_LARGE);
  EXPECT(mdd_index_best(index, GENERATOR, 2, NULL), MDD_ERROR_NULL_POINTER);
  EXPECT(mdd_index_remove_multiples(index, LOW, 2, ids, 1, &count), MDD_ERROR_BUFFER_TOO_SMALL);
  OK(mdd_index_describe(index, &info));
  CHECK(count == 2 && info.len == 2 && ids[0] == 7);

  OK(mdd_index_remove_multiples(index, LOW, 2, ids, 2, &count));
  CHECK(count == 2 && ids[0] == 20 && ids[1] == 10);
  EXPECT(mdd_index_any(index, GENERATOR, 2, ids), 0);
  mdd_index_free(index);
}

static void null_where_the_length_is_zero(void) {
  mdd_ideal *ideal = ideal_of(NULL, 0, 0), *other = ideal_of(NULL, 2, 0), *sum;
  EXPECT(mdd_contains(ideal, NULL, 0), 0);
  EXPECT(mdd_insert(ideal, NULL, 0), 1);
  EXPECT(mdd_contains(ideal, NULL, 0), 1);
  EXPECT(mdd_contains_many(other, NULL, 2, 0, NULL), 0);
  EXPECT(mdd_sum(ideal, other, &sum), MDD_ERROR_VARIABLE_MISMATCH);
  mdd_free(ideal);
  mdd_free(other);
  mdd_free(NULL);
  mdd_index_free(NULL);
  mdd_list_free(NULL);
  mdd_integer_free(NULL);
  mdd_polynomial_free(NULL);
  mdd_string_free(NULL);
}

static int says(int32_t status, const char *cause) { return strstr(mdd_error_message(status), cause) != NULL; }

static void misuse_pairs(void) {
  const mdd_pair reversed = {1, 0, 0}, unknown = {0, 2, 0};
  mdd_pairs *pairs;
  int64_t degree;
  CHECK(says(mdd_pairs_create_weighted((int64_t[]){1 << 30, 1 << 30}, 2, &pairs), "add up to more than 2^30"));
  OK(mdd_pairs_create(2, &pairs));
  OK(mdd_pairs_add(pairs, (int32_t[]){2, 1}, 2));
  OK(mdd_pairs_add(pairs, (int32_t[]){1, 2}, 2));
  EXPECT(mdd_pairs_add_with_sugar(pairs, LOW, 2, INT64_MAX), MDD_ERROR_DEGREE_OVERFLOW);
  CHECK(says(MDD_ERROR_DEGREE_OVERFLOW, "sugar must be"));
  CHECK(says(mdd_pairs_add(pairs, LOW, 1), "expected 2 entries, found 1"));
  CHECK(says(mdd_pairs_retain(pairs, &unknown, 1), "no element"));
  EXPECT(mdd_pairs_retain(pairs, &reversed, 1), MDD_ERROR_INVALID_ARGUMENT);
  CHECK(says(MDD_ERROR_INVALID_ARGUMENT, "earlier element first"));
  CHECK(says(MDD_ERROR_WRONG_LENGTH, "wrong length") && says(MDD_ERROR_OUT_OF_MEMORY, "out of memory"));
  EXPECT(mdd_pairs_least_degree(pairs, &degree), 1);
  mdd_pairs_free(pairs);
}

static void messages_differ(void) {
  for (int32_t a = MDD_ERROR_INTERNAL - 1; a <= 0; ++a)
    for (int32_t b = a + 1; b <= 0; ++b) CHECK(strcmp(mdd_status_message(a), mdd_status_message(b)));
  CHECK(strlen(mdd_status_message(INT32_MIN)) && !strcmp(mdd_version(), MDD_VERSION));
  EXPECT(mdd_abi_version(), MDD_ABI_VERSION);
}

/* A message names the argument, the row, or the call that raises the limit of its own handle. */
static void messages_name_their_cause(void) {
  static const int32_t LEADING[] = {1, 0}, TERMS[] = {1, 0, 0, 1};
  static const mdd_order_block order = {0};
  mdd_ideal *ideal = ideal_of(GENERATOR, 2, 1);
  mdd_pairs *pairs;
  mdd_macaulay *builder;
  mdd_signatures *run;
  uint8_t out;
  CHECK(says(mdd_contains_many(NULL, LOW, 2, 1, &out), "`ideal` is null"));
  CHECK(says(mdd_contains_many(ideal, NULL, 2, 1, &out), "`exps` is null"));
  CHECK(says(mdd_contains_many(ideal, LOW, 2, 1, NULL), "`out` is null"));
  CHECK(says(mdd_contains(ideal, (const int32_t *)((uintptr_t)TERMS + 1), 2), "`exps` is not aligned"));
  CHECK(says(mdd_insert_many(ideal, LATE_NEGATIVE, 2, 2), "negative, in row 1"));
  CHECK(!says(mdd_insert_i16(ideal, NEGATIVE_I16, 2), "row"));

  OK(mdd_pairs_create(2, &pairs));
  OK(mdd_pairs_set_memory_limit(pairs, 1));
  CHECK(says(mdd_pairs_add(pairs, LEADING, 2), "mdd_pairs_set_memory_limit"));
  OK(mdd_macaulay_create(2, &order, 1, &builder));
  OK(mdd_macaulay_set_memory_limit(builder, 1));
  CHECK(says(mdd_macaulay_add(builder, TERMS, 2, 2), "mdd_macaulay_set_memory_limit"));
  OK(mdd_signatures_create(2, MDD_MODULE_POT, &run));
  OK(mdd_signatures_set_memory_limit(run, 1));
  CHECK(says(mdd_signatures_add_input(run, TERMS, 2, 2), "mdd_signatures_set_memory_limit"));
  mdd_signatures_free(run);
  mdd_macaulay_free(builder);
  mdd_pairs_free(pairs);
  mdd_free(ideal);
}

int main(void) {
  messages_name_their_cause();
  misuse_an_ideal(MDD_FORM_DIAGRAM);
  misuse_an_ideal(MDD_FORM_INDEX);
  misuse_an_index();
  misuse_pairs();
  null_where_the_length_is_zero();
  messages_differ();
  return 0;
}
