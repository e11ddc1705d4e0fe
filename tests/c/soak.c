/* A million insertions with clones and frees. Nodes keep dying while the live diagram keeps its
 * size, so the bytes held must stay flat. */
#include "check.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { NVARS = 4, INSERTIONS = 1000000, SNAPSHOTS = 8, MOST_GENERATORS = 1000 };

static int32_t minimal[MOST_GENERATORS][NVARS];
static size_t count;

static int insert_in_list(const int32_t *exps) {
  if (is_member(exps, minimal[0], NVARS, count)) return 0;
  for (size_t i = count; i-- > 0;)
    if (divides(exps, minimal[i], NVARS)) memmove(minimal[i], minimal[--count], sizeof *minimal);
  CHECK(count < MOST_GENERATORS);
  memcpy(minimal[count++], exps, sizeof *minimal);
  return 1;
}

/* What the whole process has from malloc, so that leaks outside a handle count too. */
static size_t bytes_held(const mdd_ideal *ideal) {
#if __GLIBC__ * 100 + __GLIBC_MINOR__ >= 233
  const struct mallinfo2 heap = mallinfo2();
  CHECK(info_of(ideal).bytes <= heap.uordblks + heap.hblkhd);
  return heap.uordblks + heap.hblkhd;
#else
  return info_of(ideal).bytes;
#endif
}

/* A rough staircase that slides towards the origin, with exponents too large for dense rows. */
static void slide(int32_t *exps, int32_t steps_left, uint64_t *seed) {
  fill(exps, NVARS, seed, 24);
  exps[NVARS - 1] = 72 - exps[0] - exps[1] - exps[2];
  for (int i = 0; i < NVARS; ++i) exps[i] += 1000 + steps_left / 4;
}

/* The digits of a countdown, which are small enough for dense rows. */
static void count_down(int32_t *exps, int32_t steps_left, uint64_t *seed) {
  const int32_t number = steps_left + below(seed, 2);
  for (int i = 0; i < NVARS; ++i) exps[i] = number >> (5 * i) & 31;
}

static void soak(int32_t form, void (*draw)(int32_t *, int32_t, uint64_t *)) {
  mdd_ideal *ideal = ideal_of(NULL, NVARS, 0), *snapshots[SNAPSHOTS] = {NULL};
  size_t early_peak = 0, late_peak = 0, growths = 0;
  uint64_t seed = 1;
  count = 0;
  OK(mdd_pin(ideal, form));
  for (int32_t step = 0; step < INSERTIONS; ++step) {
    int32_t exps[2][NVARS];
    for (int i = 0; i < 2; ++i) draw(exps[i], INSERTIONS - step, &seed);
    const int grew = insert_in_list(exps[0]);
    EXPECT(mdd_insert(ideal, exps[0], NVARS), grew);
    EXPECT(mdd_contains(ideal, exps[1], NVARS), is_member(exps[1], minimal[0], NVARS, count));
    growths += (size_t)grew;
    if (step % 100) continue;

    mdd_ideal **slot = &snapshots[below(&seed, SNAPSHOTS)];
    mdd_free(*slot);
    OK(mdd_clone(ideal, slot));
    size_t *peak = step < INSERTIONS / 10 ? &early_peak : &late_peak;
    const size_t held = bytes_held(ideal);
    if (held > *peak) *peak = held;
  }
  printf("  %zu insertions grew the ideal; peak of %zu KiB in the first tenth, %zu KiB after\n",
         growths, early_peak >> 10, late_peak >> 10);
  CHECK(growths > INSERTIONS / 2 && late_peak <= early_peak * 3 / 2);
  mdd_free(ideal);
  for (int i = 0; i < SNAPSHOTS; ++i) mdd_free(snapshots[i]);
}

int main(void) {
  for (int32_t form = MDD_FORM_DIAGRAM; form <= MDD_FORM_INDEX; ++form) {
    soak(form, slide);
    soak(form, count_down);
  }
  return 0;
}
