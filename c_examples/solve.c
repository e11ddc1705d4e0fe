/* Computes a reduced degrevlex Gröbner basis in one call, and prints its size.
 * Usage: solve [--randomised] [--threads COUNT] [--eliminate COUNT] [--verbose] SYSTEM.ms, or - for standard input */
#include "system.h"

#define USAGE "solve [--randomised] [--threads COUNT] [--eliminate COUNT] [--verbose] SYSTEM.ms"

static int32_t print_step(void *context, const mdd_solve_step *step) {
  (void)context;
  fprintf(stderr, "degree %lld: a %zu x %zu matrix, with %zu elements so far\n", (long long)step->degree, step->nrows,
          step->ncolumns, step->elements);
  return 0;
}

static size_t count_in(const char *text) {
  char *end;
  const unsigned long count = strtoul(text, &end, 10);
  if (!isdigit((unsigned char)*text) || *end) fail("usage", USAGE);
  return count;
}

/* Takes over the memory of `read`, and lays its polynomials back to back. */
static mdd_system flattened(polynomial_system read) {
  int32_t *lengths = resized(NULL, read.count, sizeof *lengths), *exps = NULL, *coefficients = NULL;
  size_t terms = 0;
  for (size_t i = 0; i < read.count; ++i) {
    const polynomial f = read.polynomials[i];
    exps = resized(exps, (terms + f.len) * read.nvars, sizeof *exps);
    coefficients = resized(coefficients, terms + f.len, sizeof *coefficients);
    memcpy(exps + terms * read.nvars, f.exps, f.len * read.nvars * sizeof *exps);
    memcpy(coefficients + terms, f.coefficients, f.len * sizeof *coefficients);
    lengths[i] = (int32_t)f.len;
    terms += f.len;
    free(f.exps);
    free(f.coefficients);
  }
  free(read.polynomials);
  return (mdd_system){read.nvars, read.count, read.prime, lengths, exps, coefficients};
}

int main(int argc, char **argv) {
  mdd_solve_options options = {.memory_limit = SIZE_MAX};
  size_t eliminated = 0;
  int at = 1;
  for (; at < argc - 1; ++at) {
    if (!strcmp(argv[at], "--randomised")) options.is_randomised = 1;
    else if (!strcmp(argv[at], "--verbose")) options.on_step = print_step;
    else if (!strcmp(argv[at], "--threads")) options.threads = count_in(argv[++at]);
    else if (!strcmp(argv[at], "--eliminate")) eliminated = count_in(argv[++at]);
    else fail("usage", USAGE);
  }
  if (at != argc - 1) fail("usage", USAGE);
  const mdd_system input = flattened(read_system(argv[at]));
  if (eliminated >= input.nvars) fail("--eliminate", "expected fewer than the number of variables");

  /* The variables to eliminate form a block of their own, before the others. */
  uint32_t *variables = resized(NULL, input.nvars, sizeof *variables);
  for (size_t v = 0; v < input.nvars; ++v) variables[v] = (uint32_t)v;
  const mdd_order_block order[] = {{MDD_ORDER_DEGREVLEX, eliminated, variables, NULL},
                                   {MDD_ORDER_DEGREVLEX, input.nvars - eliminated, variables + eliminated, NULL}};
  mdd_basis *basis;
  mdd_basis_info info;
  check(mdd_groebner_basis(&input, eliminated ? order : order + 1, eliminated ? 2 : 1, &options, &basis));
  check(mdd_basis_describe(basis, &info));
  printf("%zu polynomials with %zu terms, from %zu matrices\n", info.count, info.nterms, (size_t)info.counts.matrices);
  mdd_basis_free(basis);
  free(variables);
  free((void *)input.lengths);
  free((void *)input.exps);
  free((void *)input.coefficients);
  return 0;
}
