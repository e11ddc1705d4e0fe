/* Replays a membership trace on libmdd and on a divmask list, and checks every answer.
 * Usage: replay TRACE, or - for standard input */
#include <time.h>

#include "divmask_list.h"
#include "trace.h"

enum { ROUNDS = 5, METHODS = 3 };

static void replay_on_diagram(const Trace *trace, uint8_t *answers, int batched) {
  const size_t n = trace->nvars;
  mdd_ideal *leading, *koszul;
  check(mdd_create(n, &leading));
  check(mdd_create(n, &koszul));
  for (size_t at = 0, count; at < trace->len; at += count) {
    const char kind = trace->kinds[at];
    const int32_t *exps = trace->exps + at * n;
    const mdd_ideal *asked = kind == 'q' ? leading : koszul;
    count = 1;
    if (kind == 'i') {
      check(mdd_insert(leading, exps, n));
    } else if (kind == 's') {
      mdd_free(koszul);
      check(mdd_clone(leading, &koszul));
    } else if (batched) {
      while (at + count < trace->len && trace->kinds[at + count] == kind) ++count;
      check(mdd_contains_many(asked, exps, n, count, answers + at));
    } else {
      answers[at] = (uint8_t)check(mdd_contains(asked, exps, n));
    }
  }
  mdd_free(leading);
  mdd_free(koszul);
}

static void replay_on_list(const Trace *trace, uint8_t *answers) {
  DivmaskList leading = list_create(trace->nvars, trace->insertions);
  /* The list only grows, so a snapshot is a prefix. */
  DivmaskList koszul = leading;
  for (size_t at = 0; at < trace->len; ++at) {
    const char kind = trace->kinds[at];
    const int32_t *exps = trace->exps + at * trace->nvars;
    if (kind == 'i')
      list_insert(&leading, exps);
    else if (kind == 's')
      koszul = leading;
    else
      answers[at] = (uint8_t)list_contains(kind == 'q' ? &leading : &koszul, exps);
  }
  list_free(&leading);
}

int main(int argc, char **argv) {
  static const char *const names[METHODS] = {"divmask list", "mdd_contains", "mdd_contains_many"};
  if (argc != 2) fail("usage", "replay TRACE.membership");
  Trace trace = trace_read(argv[1]);
  if (trace.len == 0) fail(argv[1], "the trace has no operations");
  uint8_t *answers = resized(NULL, trace.len, 1);

  /* The methods take turns, so that a machine's drift hits all alike. */
  double seconds[METHODS] = {0};
  for (int turn = 0; turn < ROUNDS * METHODS; ++turn) {
    const int method = turn % METHODS;
    memset(answers, 0, trace.len);
    const clock_t start = clock();
    if (method == 0)
      replay_on_list(&trace, answers);
    else
      replay_on_diagram(&trace, answers, method == 2);
    seconds[method] += (double)(clock() - start) / CLOCKS_PER_SEC;
    if (memcmp(answers, trace.answers, trace.len)) fail(names[method], "an answer differs from the trace's");
  }

  printf("%zu operations, %zu of them insertions: every answer is right\n", trace.len, trace.insertions);
  for (int method = 0; method < METHODS; ++method)
    printf("  %-18s %7.1f ns an operation %6.1fx\n", names[method],
           1e9 * seconds[method] / ROUNDS / (double)trace.len, seconds[0] / seconds[method]);
  free(answers);
  trace_free(&trace);
  return 0;
}
