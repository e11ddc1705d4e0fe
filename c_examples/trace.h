/* Reading a membership trace, whose format is in data/README.md. */
#ifndef TRACE_H
#define TRACE_H

#include <string.h>

#include "support.h"

/* For each operation, its letter, its exponents and its answer. What it lacks is zero. */
typedef struct {
  size_t nvars, len, insertions;
  char *kinds;
  int32_t *exps;
  uint8_t *answers;
} Trace;

static inline void malformed(const char *path, size_t line, const char *cause) {
  fprintf(stderr, "%s: line %zu: %s\n", path, line, cause);
  exit(1);
}

/* The next number on this line, or -1 if there is none from 0 to `most`. */
static inline int32_t read_number(FILE *file, int32_t most) {
  int next;
  int64_t value = -1;
  do next = getc(file);
  while (next == ' ' || next == '\t');
  for (; next >= '0' && next <= '9' && value <= most; next = getc(file))
    value = (value < 0 ? 0 : 10 * value) + (next - '0');
  ungetc(next, file);
  return value <= most ? (int32_t)value : -1;
}

/* The next letter, or EOF. It counts the lines on the way. */
static inline int read_kind(FILE *file, size_t *line) {
  int next;
  while ((next = getc(file)) == '\n' || next == '\r' || next == ' ' || next == '\t')
    *line += next == '\n';
  return next;
}

/* The number of variables, from the first line. */
static inline size_t read_nvars(FILE *file, const char *path, size_t *line) {
  int first = read_kind(file, line);
  /* Some editors start a file with UTF-8's byte-order mark. */
  if (first == 0xEF && getc(file) == 0xBB && getc(file) == 0xBF) first = read_kind(file, line);
  const int32_t nvars = first == 'n' ? read_number(file, MDD_MAX_VARIABLES) : -1;
  if (nvars < 0) malformed(path, *line, "expected `n VARIABLES`, up to 65535, in UTF-8");
  return (size_t)nvars;
}

static inline Trace trace_read(const char *path) {
  FILE *file = open_input(path);
  size_t line = 1, capacity = 0;
  Trace trace = {read_nvars(file, path, &line), 0, 0, NULL, NULL, NULL};
  for (int kind; (kind = read_kind(file, &line)) != EOF; ++trace.len) {
    if (!kind || !strchr("iqsk", kind)) malformed(path, line, "expected i, q, s or k");
    if (trace.len == capacity) {
      capacity = 2 * capacity + 16;
      trace.kinds = resized(trace.kinds, capacity, 1);
      trace.answers = resized(trace.answers, capacity, 1);
      trace.exps = resized(trace.exps, capacity, trace.nvars * sizeof(int32_t));
    }
    int32_t *exps = trace.exps + trace.len * trace.nvars;
    for (size_t i = 0; i < trace.nvars; ++i) {
      exps[i] = kind == 's' ? 0 : read_number(file, MDD_MAX_EXPONENT);
      if (exps[i] < 0) malformed(path, line, "expected an exponent from 0 to 2^31 - 1");
    }
    const int32_t answer = kind == 'q' || kind == 'k' ? read_number(file, 1) : 0;
    if (answer < 0) malformed(path, line, "expected the answer 0 or 1");
    trace.kinds[trace.len] = (char)kind;
    trace.answers[trace.len] = (uint8_t)answer;
    trace.insertions += kind == 'i';
  }
  fclose(file);
  return trace;
}

static inline void trace_free(Trace *trace) {
  free(trace->kinds);
  free(trace->exps);
  free(trace->answers);
}

#endif
