/* Reads msolve's input format: a line of variables, the characteristic, and polynomials with commas between. */
#ifndef MSOLVE_FORMAT_H
#define MSOLVE_FORMAT_H

#include <ctype.h>
#include <string.h>

#include "integers.h"

/* The terms of all the polynomials lie back to back, as the file has them. */
typedef struct {
  size_t nvars, count, nterms;
  uint32_t prime;
  char **names;
  int32_t *lengths, *exps;
  /* Residues, or in characteristic 0, fractions. */
  int32_t *coefficients;
  mdd_integer *numerators, *denominators;
} flat_system;

typedef struct {
  const char *path, *text, *at;
} reader;

static inline uint64_t inverse(uint64_t a, uint64_t prime) {
  uint64_t result = 1;
  for (uint64_t power = prime - 2; power; power /= 2, a = a * a % prime)
    if (power % 2) result = result * a % prime;
  return result;
}

static inline void expected(const reader *in, const char *what) {
  size_t line = 1;
  for (const char *c = in->text; c < in->at; ++c) line += *c == '\n' || (*c == '\r' && c[1] != '\n');
  fprintf(stderr, "%s: line %lu: expected %s\n", in->path, (unsigned long)line, what);
  exit(1);
}

static inline int next(reader *in) {
  while (isspace((unsigned char)*in->at)) ++in->at;
  return (unsigned char)*in->at;
}

static inline int skip(reader *in, int c) { return next(in) == c && ++in->at; }

/* A line may be wrapped anywhere in a polynomial, within a number or a name too. */
static inline const char *past_line_ends(const char *at) { return at + strspn(at, "\r\n"); }

/* A name may end in subscripts, as x[1,2], x[1][2] and x(1) do. */
static inline size_t name_length(const char *name) {
  size_t length = isdigit((unsigned char)*name) ? 0 : strcspn(name, " \t\r\n,;*^+-/[]()");
  while (length && (name[length] == '[' || name[length] == '(')) {
    const size_t end = length + 1 + strcspn(name + length + 1, "\r\n[]()");
    if (name[end] != (name[length] == '[' ? ']' : ')')) break;
    length = end + 1;
  }
  return length;
}

/* The next digit of a number, or -1 at its end. */
static inline int digit(reader *in, int may_wrap) {
  const char *at = may_wrap ? past_line_ends(in->at) : in->at;
  return isdigit((unsigned char)*at) ? (in->at = at + 1, *at - '0') : -1;
}

/* A number modulo `modulus`. With the modulus 0, it must be below 2^31. */
static inline uint64_t number(reader *in, uint64_t modulus, int may_wrap) {
  uint64_t value = 0;
  if (!isdigit(next(in))) expected(in, "a number");
  for (int found; (found = digit(in, may_wrap)) >= 0;) {
    value = 10 * value + (uint64_t)found;
    if (modulus) value %= modulus;
    if (value > MDD_MAX_EXPONENT) expected(in, "a number below 2^31");
  }
  return value;
}

/* Passes the longest name that stands here, and returns its variable. */
static inline size_t read_variable(reader *in, const flat_system *system) {
  size_t found = 0;
  const char *end = in->at;
  for (size_t v = 0; v < system->nvars; ++v) {
    const char *at = in->at, *name = system->names[v];
    while (*name && *past_line_ends(at) == *name) at = past_line_ends(at) + 1, ++name;
    if (!*name && at > end) found = v, end = at;
  }
  if (end < in->at + name_length(in->at) || end == in->at) expected(in, "a variable of the first line, or a number");
  in->at = end;
  return found;
}

/* Replaces a number that is 1 by the one that stands here. */
static inline void read_integer(reader *in, mdd_integer *integer) {
  if (!isdigit(next(in))) expected(in, "a number");
  if (integer->len != 1 || integer->words[0] != 1) expected(in, "only one coefficient in a term");
  integer->len = 0;
  for (int found = 0; found >= 0;) {
    uint32_t factor = 1, digits = 0;
    while (factor < BILLION && (found = digit(in, 1)) >= 0) factor *= 10, digits = 10 * digits + (uint32_t)found;
    multiply_add(integer, factor, digits);
  }
}

/* Multiplies the latest term by a number or a fraction. */
static inline void read_factor(reader *in, flat_system *system) {
  if (!system->prime) {
    read_integer(in, system->numerators + system->nterms - 1);
    if (skip(in, '/')) read_integer(in, system->denominators + system->nterms - 1);
    if (!system->denominators[system->nterms - 1].len) expected(in, "a denominator that is not zero");
    return;
  }
  const uint64_t prime = system->prime, numerator = number(in, prime, 1);
  const uint64_t denominator = skip(in, '/') ? number(in, prime, 1) : 1;
  if (!denominator) expected(in, "a denominator that the prime does not divide");
  int32_t *coefficient = system->coefficients + system->nterms - 1;
  *coefficient = (int32_t)((uint64_t)*coefficient * numerator % prime * inverse(denominator, prime) % prime);
}

static inline void read_term(reader *in, flat_system *system) {
  const size_t term = system->nterms++, nvars = system->nvars;
  if (!(term & (term + 1))) {
    system->exps = (int32_t *)resized(system->exps, 2 * term + 1, nvars * sizeof(int32_t));
    system->coefficients = (int32_t *)resized(system->coefficients, 2 * term + 1, sizeof(int32_t));
    system->numerators = (mdd_integer *)resized(system->numerators, system->prime ? 0 : 2 * term + 1, sizeof(mdd_integer));
    system->denominators = (mdd_integer *)resized(system->denominators, system->prime ? 0 : 2 * term + 1, sizeof(mdd_integer));
  }
  int32_t *exps = (int32_t *)memset(system->exps + term * nvars, 0, nvars * sizeof *exps);
  system->coefficients[term] = skip(in, '-') ? (int32_t)system->prime - 1 : (skip(in, '+'), 1);
  if (!system->prime) {
    const mdd_integer above = {system->coefficients[term], 0, NULL}, below = {1, 0, NULL};
    system->numerators[term] = above;
    system->denominators[term] = below;
    multiply_add(system->numerators + term, 1, 1);
    multiply_add(system->denominators + term, 1, 1);
  }
  do {
    if (isdigit(next(in))) {
      read_factor(in, system);
      continue;
    }
    const size_t v = read_variable(in, system);
    const uint64_t exponent = (uint64_t)exps[v] + (skip(in, '^') ? number(in, 0, 1) : 1);
    if (exponent > MDD_MAX_EXPONENT) expected(in, "an exponent below 2^31");
    exps[v] = (int32_t)exponent;
  } while (skip(in, '*'));
}

static inline void read_names(reader *in, flat_system *system) {
  do {
    const size_t length = next(in) ? name_length(in->at) : 0;
    char *name = (char *)memcpy(resized(NULL, length + 1, 1), in->at, length);
    name[length] = 0;
    size_t same = 0;
    while (same < system->nvars && strcmp(system->names[same], name)) ++same;
    if (!length || same < system->nvars) expected(in, "a new variable");
    system->names = (char **)resized(system->names, system->nvars + 1, sizeof name);
    system->names[system->nvars++] = name;
    in->at += length;
  } while (skip(in, ',') && !isdigit(next(in)));
}

static inline char *read_text(const char *path) {
  FILE *file = open_input(path);
  char *text = NULL;
  size_t size = 0;
  for (size_t room = 4096; !text || size == room / 2; room *= 2) {
    text = (char *)resized(text, room + 1, 1);
    size += fread(text + size, 1, room - size, file);
  }
  fclose(file);
  text[size] = 0;
  if (strlen(text) < size) fail(path, "expected UTF-8 text, but it has a zero byte, as UTF-16 does");
  return text;
}

static inline flat_system read_flat_system(const char *path, int allows_rationals) {
  char *text = read_text(path);
  reader in = {path, text, text + (strncmp(text, "\xef\xbb\xbf", 3) ? 0 : 3)};
  flat_system system;
  memset(&system, 0, sizeof system);
  read_names(&in, &system);
  system.prime = (uint32_t)number(&in, 0, 0);
  int is_allowed = system.prime > 1 || (allows_rationals && !system.prime);
  for (uint64_t factor = 2; factor * factor <= system.prime; ++factor) is_allowed &= system.prime % factor != 0;
  if (!is_allowed) expected(&in, allows_rationals ? "a prime or 0" : "a prime");
  while (next(&in)) {
    /* As for msolve, a comma with no polynomial before it means nothing. */
    if (skip(&in, ',')) continue;
    const size_t first = system.nterms;
    do read_term(&in, &system);
    while (next(&in) == '+' || next(&in) == '-');
    if (next(&in) && !skip(&in, ',')) expected(&in, "+, -, * or a comma");
    system.lengths = (int32_t *)resized(system.lengths, system.count + 1, sizeof(int32_t));
    system.lengths[system.count++] = (int32_t)(system.nterms - first);
  }
  if (!system.count) expected(&in, "a polynomial");
  free(text);
  return system;
}

static inline void free_flat_system(flat_system *system) {
  for (size_t v = 0; v < system->nvars; ++v) free(system->names[v]);
  for (size_t term = 0; !system->prime && term < system->nterms; ++term) {
    free((void *)system->numerators[term].words);
    free((void *)system->denominators[term].words);
  }
  free(system->numerators);
  free(system->denominators);
  free(system->names);
  free(system->lengths);
  free(system->exps);
  free(system->coefficients);
}

#endif
