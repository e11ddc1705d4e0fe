/* Reads msolve's input format: a line of variables, a prime, and polynomials with commas between. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include <ctype.h>
#include <string.h>

#include "support.h"

/* Its terms descend in the degree reverse lexicographic order, and the first coefficient is 1. */
typedef struct {
  size_t len;
  uint32_t *coefficients;
  int32_t *exps;
} polynomial;

typedef struct {
  size_t nvars, count;
  uint32_t prime;
  polynomial *polynomials;
} polynomial_system;

static inline uint64_t inverse(uint64_t a, uint64_t prime) {
  uint64_t result = 1;
  for (uint64_t power = prime - 2; power; power /= 2, a = a * a % prime)
    if (power % 2) result = result * a % prime;
  return result;
}

static inline void make_monic(uint32_t *coefficients, size_t len, uint64_t prime) {
  const uint64_t factor = inverse(coefficients[0], prime);
  for (size_t i = 0; i < len; ++i) coefficients[i] = (uint32_t)(coefficients[i] * factor % prime);
}

typedef struct {
  const char *path, *text, *at;
  const char **names;
} reader;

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

/* A name may end in subscripts, as x[1,2] does. */
static inline size_t name_length(const char *name) {
  const size_t stem = isdigit((unsigned char)*name) ? 0 : strcspn(name, " \t\r\n,;*^+-/[]()");
  const size_t subscripts = stem && name[stem] == '[' ? strspn(name + stem + 1, "0123456789, ") : 0;
  return subscripts && name[stem + 1 + subscripts] == ']' ? stem + subscripts + 2 : stem;
}

/* A number modulo `modulus`. With the modulus 0, it must be below 2^31. */
static inline uint64_t number(reader *in, uint64_t modulus) {
  uint64_t value = 0;
  if (!isdigit(next(in))) expected(in, "a number");
  for (; isdigit((unsigned char)*in->at); ++in->at) {
    value = 10 * value + (uint64_t)(*in->at - '0');
    if (modulus) value %= modulus;
    if (value > MDD_MAX_EXPONENT) expected(in, "a number below 2^31");
  }
  return value;
}

static inline size_t find_name(const reader *in, size_t count) {
  const size_t length = name_length(in->at);
  size_t v = 0;
  while (v < count && (name_length(in->names[v]) != length || strncmp(in->names[v], in->at, length))) ++v;
  return v;
}

/* Adds the term's exponents to `exps`, and returns its coefficient. */
static inline uint64_t read_term(reader *in, size_t nvars, uint64_t prime, int32_t *exps) {
  uint64_t coefficient = skip(in, '-') ? prime - 1 : (skip(in, '+'), 1);
  do {
    if (isdigit(next(in))) {
      coefficient = coefficient * number(in, prime) % prime;
      const uint64_t denominator = skip(in, '/') ? number(in, prime) : 1;
      if (!denominator) expected(in, "a denominator that the prime does not divide");
      coefficient = coefficient * inverse(denominator, prime) % prime;
      continue;
    }
    const size_t v = find_name(in, nvars);
    if (v == nvars) expected(in, "a variable of the first line, or a number");
    in->at += name_length(in->at);
    const uint64_t exponent = (uint64_t)exps[v] + (skip(in, '^') ? number(in, 0) : 1);
    if (exponent > MDD_MAX_EXPONENT) expected(in, "an exponent below 2^31");
    exps[v] = (int32_t)exponent;
  } while (skip(in, '*'));
  return coefficient;
}

/* A term is its number of variables, its coefficient and its exponents. The greater comes first. */
static inline int compare_terms(const void *first, const void *second) {
  const int32_t *a = (const int32_t *)first, *b = (const int32_t *)second;
  int64_t excess = 0, last = 0;
  for (int32_t v = 2; v < 2 + a[0]; ++v) {
    excess += (int64_t)b[v] - a[v];
    if (a[v] != b[v]) last = (int64_t)a[v] - b[v];
  }
  return excess ? (excess > 0) - (excess < 0) : (last > 0) - (last < 0);
}

static inline polynomial read_polynomial(reader *in, size_t nvars, uint32_t prime) {
  const size_t width = nvars + 2;
  size_t count = 0;
  int32_t *terms = NULL;
  do {
    if (!(count & (count + 1))) terms = (int32_t *)resized(terms, 2 * count + 1, width * sizeof *terms);
    int32_t *term = (int32_t *)memset(terms + width * count++, 0, width * sizeof *terms);
    term[0] = (int32_t)nvars;
    term[1] = (int32_t)read_term(in, nvars, prime, term + 2);
  } while (next(in) == '+' || next(in) == '-');
  qsort(terms, count, width * sizeof *terms, compare_terms);
  polynomial f = {0, (uint32_t *)resized(NULL, count, 4), (int32_t *)resized(NULL, count, 4 * nvars)};
  uint64_t sum = 0;
  for (const int32_t *term = terms, *end = terms + count * width; term < end; term += width) {
    sum = (sum + (uint64_t)term[1]) % prime;
    if (!sum || (term + width < end && !compare_terms(term, term + width))) continue;
    memcpy(f.exps + f.len * nvars, term + 2, nvars * sizeof *term);
    f.coefficients[f.len++] = (uint32_t)sum, sum = 0;
  }
  if (f.len) make_monic(f.coefficients, f.len, prime);
  free(terms);
  return f;
}

static inline polynomial_system read_system(const char *path) {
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
  reader in = {path, text, text + (strncmp(text, "\xef\xbb\xbf", 3) ? 0 : 3), NULL};
  polynomial_system system = {0, 0, 0, NULL};
  do {
    if (!next(&in) || !name_length(in.at) || find_name(&in, system.nvars) < system.nvars) expected(&in, "a new variable");
    in.names = (const char **)resized(in.names, system.nvars + 1, sizeof *in.names);
    in.names[system.nvars++] = in.at, in.at += name_length(in.at);
  } while (skip(&in, ',') && !isdigit(next(&in)));
  system.prime = (uint32_t)number(&in, 0);
  for (uint64_t factor = 2; system.prime < 2 || factor * factor <= system.prime; ++factor)
    if (system.prime < 2 || system.prime % factor == 0) expected(&in, "a prime");
  do {
    system.polynomials = (polynomial *)resized(system.polynomials, system.count + 1, sizeof(polynomial));
    system.polynomials[system.count++] = read_polynomial(&in, system.nvars, system.prime);
  } while (skip(&in, ',') && next(&in));
  if (next(&in)) expected(&in, "+, -, * or a comma");
  free(in.names);
  free(text);
  return system;
}

#endif
