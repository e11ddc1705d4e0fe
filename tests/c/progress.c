/* Long calls are watched, cancelled and bounded, and leave nothing behind. */
#include "check.h"

enum { NVARS = 20, COUNT = 150, CHUNK = 100000 };

typedef struct {
  int reports_left;
  uint64_t work;
} watch;

static int32_t count_down(void *context, uint64_t work, uint64_t work_limit) {
  watch *seen = context;
  CHECK(work > seen->work && work <= work_limit);
  seen->work = work;
  return --seen->reports_left == 0;
}

static void a_hopeless_call(void) {
  int32_t generators[COUNT][NVARS];
  uint64_t seed = 1, limit;
  fill(generators[0], COUNT * NVARS, &seed, 10000);
  mdd_ideal *ideal = ideal_of(generators[0], NVARS, COUNT);
  mdd_polynomial *numerator = NULL;
  watch seen = {5, 0};
  OK(mdd_set_progress(ideal, count_down, &seen));
  EXPECT(mdd_hilbert_numerator(ideal, &numerator), MDD_ERROR_CANCELLED);
  EXPECT(seen.reports_left, 0);

  OK(mdd_set_progress(ideal, NULL, NULL));
  OK(mdd_set_work_limit(ideal, 3000000));
  EXPECT(mdd_hilbert_numerator(ideal, &numerator), MDD_ERROR_WORK_LIMIT);
  CHECK(!numerator && strstr(mdd_status_message(MDD_ERROR_WORK_LIMIT), "mdd_set_work_limit"));
  mdd_refusal refusal;
  EXPECT(mdd_last_refusal(ideal, &refusal), 1);
  CHECK(refusal.limit == MDD_LIMIT_WORK && refusal.value == 3000000 && strstr(refusal.message, "mdd_set_work_limit"));
  OK(mdd_set_work_limit(ideal, 0));
  EXPECT(mdd_last_refusal(ideal, &refusal), 0);
  OK(mdd_work_limit(ideal, &limit));
  EXPECT(limit, 30ull * MDD_DEFAULT_MEMORY_LIMIT);
  for (int i = 0; i < COUNT; ++i) EXPECT(mdd_contains(ideal, generators[i], NVARS), 1);
  mdd_free(ideal);
}

static void a_long_read(void) {
  static int32_t exps[CHUNK];
  mdd_ideal *ideal = ideal_of((int32_t[]){CHUNK}, 1, 1);
  mdd_list *list;
  size_t first, rest;
  watch seen = {1, 0};
  OK(mdd_standard_monomials(ideal, &list));
  OK(mdd_list_set_progress(list, count_down, &seen));
  EXPECT(mdd_list_read(list, exps, 1, CHUNK, &first), MDD_ERROR_CANCELLED);
  OK(mdd_list_set_progress(list, NULL, NULL));
  OK(mdd_list_read(list, exps + first, 1, CHUNK - first, &rest));
  for (int i = 0; i < CHUNK; ++i) EXPECT(exps[i], i);
  mdd_list_free(list);
  mdd_free(ideal);
}

static void pairs_are_bounded_too(void) {
  enum { ELEMENTS = 600, ROOM = ELEMENTS * ELEMENTS };
  static mdd_pair taken[ROOM];
  int32_t leading[8];
  uint64_t seed = 1, work;
  size_t bytes, first, all, expected;
  mdd_pairs *pairs, *copy;
  mdd_refusal refusal;
  OK(mdd_pairs_create(8, &pairs));
  OK(mdd_pairs_set_memory_limit(pairs, 100));
  fill(leading, 8, &seed, 1000);
  EXPECT(mdd_pairs_add(pairs, leading, 8), MDD_ERROR_MEMORY_LIMIT);
  EXPECT(mdd_pairs_last_refusal(pairs, &refusal), 1);
  OK(mdd_pairs_memory_limit(pairs, &bytes));
  CHECK(bytes == 100 && refusal.value == 100 && strstr(refusal.message, "mdd_pairs_set_memory_limit"));
  OK(mdd_pairs_set_memory_limit(pairs, SIZE_MAX));
  OK(mdd_pairs_set_work_limit(pairs, 1000000000));
  OK(mdd_pairs_work_limit(pairs, &work));
  EXPECT(work, 1000000000);
  for (int i = 0; i < ELEMENTS; ++i) {
    fill(leading, 8, &seed, 1000);
    OK(mdd_pairs_add(pairs, leading, 8));
  }
  OK(mdd_pairs_clone(pairs, &copy));
  OK(mdd_pairs_take(copy, INT64_MAX, taken, ROOM, &expected));

  watch seen = {1, 0};
  OK(mdd_pairs_set_progress(pairs, count_down, &seen));
  EXPECT(mdd_pairs_take(pairs, INT64_MAX, taken, ROOM, &first), MDD_ERROR_CANCELLED);
  OK(mdd_pairs_put_back(pairs, taken, first));
  OK(mdd_pairs_set_progress(pairs, NULL, NULL));
  OK(mdd_pairs_take(pairs, INT64_MAX, taken, ROOM, &all));
  CHECK(first < all && all == expected);
  mdd_pairs_free(pairs);
  mdd_pairs_free(copy);
}

int main(void) {
  pairs_are_bounded_too();
  a_hopeless_call();
  a_long_read();
  return 0;
}
