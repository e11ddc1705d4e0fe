/* Readers share one ideal and one index, while snapshots are made on one thread, and changed and
 * freed on another. The argument is the number of rounds. */
#include <pthread.h>

#include "check.h"

enum { NVARS = 8, GENERATORS = 60, QUERIES = 1000, READERS = 2, SNAPSHOTS = 4 };

static int32_t generators[GENERATORS][NVARS], queries[QUERIES][NVARS];
static uint8_t expected[QUERIES];
static mdd_ideal *shared;
static mdd_index *shared_index;

static void expect_answers(const mdd_ideal *ideal) {
  uint8_t answers[QUERIES];
  OK(mdd_contains_many(ideal, queries[0], NVARS, QUERIES, answers));
  EXPECT(memcmp(answers, expected, QUERIES), 0);
}

static void *read_shared(void *unused) {
  for (int i = 0; i < QUERIES; ++i) {
    uint64_t id;
    EXPECT(mdd_contains(shared, queries[i], NVARS), expected[i]);
    EXPECT(mdd_index_best(shared_index, queries[i], NVARS, &id), expected[i]);
    if (i % 250 == 100) expect_answers(shared);
  }
  return unused;
}

static void *consume(void *snapshot) {
  const int32_t one[NVARS] = {0};
  expect_answers(snapshot);
  EXPECT(mdd_insert(snapshot, one, NVARS), 1);
  mdd_free(snapshot);
  return NULL;
}

/* The handles are new each round, so that the readers race to build their tables. */
static void run_round(uint64_t seed) {
  fill(generators[0], GENERATORS * NVARS, &seed, 5);
  fill(queries[0], QUERIES * NVARS, &seed, 5);
  for (int i = 0; i < QUERIES; ++i) expected[i] = (uint8_t)is_member(queries[i], generators[0], NVARS, GENERATORS);
  shared = ideal_of(generators[0], NVARS, GENERATORS);
  OK(mdd_pin(shared, below(&seed, 3)));
  OK(mdd_index_create(NVARS, 0, &shared_index));
  for (unsigned i = 0; i < GENERATORS; ++i) OK(mdd_index_insert(shared_index, generators[i], NVARS, NULL, 0, i));

  pthread_t consumers[SNAPSHOTS], readers[READERS];
  for (int i = 0; i < READERS; ++i) EXPECT(pthread_create(&readers[i], NULL, read_shared, NULL), 0);
  for (int i = 0; i < SNAPSHOTS; ++i) {
    mdd_ideal *snapshot;
    OK(mdd_clone(shared, &snapshot));
    EXPECT(pthread_create(&consumers[i], NULL, consume, snapshot), 0);
  }
  for (int i = 0; i < READERS; ++i) EXPECT(pthread_join(readers[i], NULL), 0);
  expect_answers(shared);
  /* Snapshots may outlive their source. */
  mdd_free(shared);
  mdd_index_free(shared_index);
  for (int i = 0; i < SNAPSHOTS; ++i) EXPECT(pthread_join(consumers[i], NULL), 0);
}

int main(int argc, char **argv) {
  const int rounds = argc > 1 ? atoi(argv[1]) : 2000;
  for (int round = 0; round < rounds; ++round) run_round((uint64_t)round);
  return 0;
}
