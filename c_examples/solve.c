/* Computes a reduced Gröbner basis in one call, and prints it as msolve does. SYSTEM.ms may be - for standard input.
 * With --eliminate, that many variables form a block before the others. --counts prints only the size. */
#include "msolve_format.h"

#define USAGE \
  "solve [--order degrevlex|deglex|lex] [--eliminate COUNT] [--randomised] [--threads COUNT] [--counts] [--verbose] SYSTEM.ms"

typedef struct {
  const char *name, *description;
  int32_t kind;
} named_order;

static const named_order ORDERS[] = {{"degrevlex", "graded reverse lexicographical", MDD_ORDER_DEGREVLEX},
                                     {"deglex", "graded lexicographical", MDD_ORDER_DEGLEX},
                                     {"lex", "lexicographical", MDD_ORDER_LEX}};

typedef struct {
  const named_order *order;
  size_t eliminated;
  int prints_counts;
  mdd_solve_options options;
} request;

static int32_t print_step(void *context, const mdd_solve_step *step) {
  (void)context;
  if (step->primes) {
    fprintf(stderr, "%lu primes have lifted %zu of %zu polynomials\n", (unsigned long)step->primes, step->lifted, step->elements);
    return 0;
  }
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

static const named_order *order_in(const char *text) {
  for (size_t i = 0; i < sizeof ORDERS / sizeof *ORDERS; ++i)
    if (!strcmp(text, ORDERS[i].name)) return ORDERS + i;
  fail("--order", "expected degrevlex, deglex or lex");
  return NULL;
}

static request read_request(int argc, char **argv) {
  request asked = {ORDERS, 0, 0, {.memory_limit = SIZE_MAX}};
  int at = 1;
  for (; at < argc - 1; ++at) {
    if (!strcmp(argv[at], "--randomised")) asked.options.is_randomised = 1;
    else if (!strcmp(argv[at], "--verbose")) asked.options.on_step = print_step;
    else if (!strcmp(argv[at], "--counts")) asked.prints_counts = 1;
    else if (!strcmp(argv[at], "--threads")) asked.options.threads = count_in(argv[++at]);
    else if (!strcmp(argv[at], "--eliminate")) asked.eliminated = count_in(argv[++at]);
    else if (!strcmp(argv[at], "--order")) asked.order = order_in(argv[++at]);
    else fail("usage", USAGE);
  }
  if (at != argc - 1) fail("usage", USAGE);
  return asked;
}

static void print_heading(const flat_system *input, const request *asked, size_t count) {
  printf("#Reduced Groebner basis data\n#---\n#field characteristic: %lu\n#variable order:       ", (unsigned long)input->prime);
  for (size_t v = 0; v < input->nvars; ++v) printf("%s%s", v ? ", " : "", input->names[v]);
  printf("\n#monomial order:       ");
  if (asked->eliminated == 1) printf("eliminating first variable, blocks: ");
  if (asked->eliminated > 1) printf("eliminating first %zu variables, blocks: ", asked->eliminated);
  printf("%s\n#length of basis:      ", asked->order->description);
  if (count <= 1) printf("1 element\n");
  else printf("%zu elements sorted by increasing leading monomials\n", count);
  printf("#---\n[%s", count ? "" : "0");
}

static void print_monomial(const flat_system *input, const int32_t *exps) {
  for (size_t v = 0; v < input->nvars; ++v)
    if (exps[v]) printf("*%s^%ld", input->names[v], (long)exps[v]);
}

static void solve_modulo_prime(const flat_system *input, const mdd_order_block *order, size_t nblocks, const request *asked) {
  const mdd_system system = {input->nvars, input->count, input->prime, input->lengths, input->exps, input->coefficients};
  mdd_basis *basis;
  mdd_basis_info info;
  check(mdd_groebner_basis(&system, order, nblocks, &asked->options, &basis));
  check(mdd_basis_describe(basis, &info));
  if (asked->prints_counts) {
    printf("%zu polynomials with %zu terms, from %zu matrices\n", info.count, info.nterms, (size_t)info.counts.matrices);
  } else {
    int32_t *monomials = resized(NULL, info.nmonomials, info.nvars * sizeof *monomials);
    check(mdd_basis_monomials(basis, 0, monomials, info.nvars, info.nmonomials));
    print_heading(input, asked, info.count);
    for (size_t i = 0; i < info.count; ++i) {
      mdd_basis_polynomial f;
      check(mdd_basis_get(basis, i, &f));
      for (size_t term = 0; term < f.len; ++term) {
        printf("%s%lu", term ? "+" : i ? ",\n" : "", (unsigned long)f.coefficients[term]);
        print_monomial(input, monomials + f.monomials[term] * info.nvars);
      }
    }
    printf("]:\n");
    free(monomials);
  }
  mdd_basis_free(basis);
}

static void solve_over_rationals(const flat_system *input, const mdd_order_block *order, size_t nblocks, const request *asked) {
  const mdd_rational_system system = {input->nvars, input->count, input->lengths, input->exps, input->numerators, input->denominators};
  mdd_rational_basis *basis;
  mdd_rational_basis_info info;
  check(mdd_rational_groebner_basis(&system, order, nblocks, &asked->options, &basis));
  check(mdd_rational_basis_describe(basis, &info));
  if (asked->prints_counts) {
    printf("%zu polynomials with %zu terms, from %zu primes\n", info.count, info.nterms, info.primes);
  } else {
    int32_t *monomials = resized(NULL, info.nmonomials, info.nvars * sizeof *monomials);
    check(mdd_rational_basis_monomials(basis, 0, monomials, info.nvars, info.nmonomials));
    print_heading(input, asked, info.count);
    for (size_t i = 0; i < info.count; ++i) {
      mdd_rational_polynomial f;
      check(mdd_rational_basis_get(basis, i, &f));
      for (size_t term = 0; term < f.len; f.words += abs(f.sizes[term++])) {
        printf("%s", f.sizes[term] < 0 ? "-" : term ? "+" : i ? ",\n" : "");
        print_magnitude(f.words, (size_t)abs(f.sizes[term]));
        print_monomial(input, monomials + f.monomials[term] * info.nvars);
      }
    }
    printf("]:\n");
    free(monomials);
  }
  mdd_rational_basis_free(basis);
}

int main(int argc, char **argv) {
  const request asked = read_request(argc, argv);
  flat_system input = read_flat_system(argv[argc - 1], 1);
  const size_t eliminated = asked.eliminated, nblocks = eliminated ? 2 : 1;
  if (eliminated >= input.nvars) fail("--eliminate", "expected fewer than the number of variables");
  uint32_t *variables = resized(NULL, input.nvars, sizeof *variables);
  for (size_t v = 0; v < input.nvars; ++v) variables[v] = (uint32_t)v;
  const mdd_order_block blocks[] = {{asked.order->kind, eliminated, variables, NULL},
                                    {asked.order->kind, input.nvars - eliminated, variables + eliminated, NULL}};
  (input.prime ? solve_modulo_prime : solve_over_rationals)(&input, blocks + 2 - nblocks, nblocks, &asked);
  free(variables);
  free_flat_system(&input);
  return 0;
}
