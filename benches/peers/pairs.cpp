// The update of critical pairs on a solver's traces, against divmask scans. Usage: pairs TRACE.pairs...
#include <fstream>

#include "divmask_pairs.hpp"
#include "harness.hpp"

namespace {

// What a selection gave: the count of its pairs, and the sum of (first + 1)(second + 1).
struct Digest {
  uint64_t count = 0, sum = 0;
  bool operator==(const Digest &) const = default;
  void operator()(const mdd_pair &pair) { ++count, sum += (pair.first + uint64_t{1}) * (pair.second + 1); }
  Digest reduced() const { return {count, sum % 1000000007}; }
};

struct Selection {
  size_t after;
  int64_t degree;
  Digest expected;
};

struct Trace {
  std::string name;
  size_t nvars = 0;
  std::vector<int32_t> exps;
  std::vector<Selection> selections;

  size_t elements() const { return exps.size() / nvars; }

  template <class Add, class Take> void replay(Add add, Take take) const {
    size_t next = 0;
    for (const Selection &selection : selections) {
      for (; next < selection.after; ++next) add(&exps[next * nvars]);
      Digest digest;
      take(selection.degree, digest);
      if (digest.reduced() != selection.expected) fail("the pairs differ on " + name);
    }
    for (; next < elements(); ++next) add(&exps[next * nvars]);
  }
};

Trace read_trace(const std::string &path) {
  Trace trace{name_of(path), 0, {}, {}};
  std::ifstream file(path);
  char kind;
  if (!(file >> kind >> trace.nvars) || trace.nvars == 0) fail("cannot read " + path);
  while (file >> kind) {
    for (size_t v = 0; kind == 'a' && v < trace.nvars; ++v) file >> trace.exps.emplace_back();
    if (kind != 't') continue;
    Selection &selection = trace.selections.emplace_back(Selection{trace.elements(), 0, {}});
    file >> selection.degree >> selection.expected.count >> selection.expected.sum;
  }
  return trace;
}

Trace scaled(Trace trace, int32_t factor) {
  for (int32_t &exponent : trace.exps) exponent *= factor;
  for (Selection &selection : trace.selections) selection.degree *= factor;
  return trace;
}

double ours(const Trace &trace) {
  return seconds([&] {
    mdd_pairs *pairs;
    mdd_pair chunk[1024];
    check(mdd_pairs_create(trace.nvars, &pairs));
    trace.replay([&](const int32_t *m) { check(mdd_pairs_add(pairs, m, trace.nvars)); },
                 [&](int64_t degree, Digest &digest) {
                   for (size_t count = 1024; count == 1024; std::for_each(chunk, chunk + count, std::ref(digest)))
                     check(mdd_pairs_take(pairs, degree, chunk, 1024, &count));
                 });
    mdd_pairs_free(pairs);
  });
}

DivmaskPairs scans_for(const Trace &trace) {
  std::vector<int32_t> tops(trace.nvars);
  for (size_t i = 0; i < trace.exps.size(); ++i) tops[i % trace.nvars] = std::max(tops[i % trace.nvars], trace.exps[i]);
  return DivmaskPairs(tops);
}

double scans(const Trace &trace) {
  DivmaskPairs pairs = scans_for(trace);
  return seconds([&] {
    trace.replay([&](const int32_t *m) { pairs.add(m); },
                 [&](int64_t degree, Digest &digest) { pairs.take(degree, std::ref(digest)); });
  });
}

// The diagonals of the 3 x 3 minors of a matrix, which lead a Gröbner basis. The scans would take over
// ten minutes, so nothing checks these pairs.
void measure_large(size_t rows, size_t columns) {
  Trace trace{"minors3of" + std::to_string(rows) + "x" + std::to_string(columns), rows * columns, {}, {}};
  for (size_t a = 0; a < trace.nvars; ++a)
    for (size_t b = a; b < trace.nvars; ++b)
      for (size_t c = b; c < trace.nvars; ++c) {
        if (a / columns >= b / columns || b / columns >= c / columns) continue;
        if (a % columns >= b % columns || b % columns >= c % columns) continue;
        for (size_t v = 0; v < trace.nvars; ++v) trace.exps.push_back(v == a || v == b || v == c);
      }
  mdd_pairs *pairs;
  mdd_pairs_info info;
  std::vector<mdd_pair> chunk(1024);
  size_t total = 0;
  check(mdd_pairs_create(trace.nvars, &pairs));
  const double time = seconds([&] {
    for (size_t i = 0; i < trace.elements(); ++i) check(mdd_pairs_add(pairs, &trace.exps[i * trace.nvars], trace.nvars));
    check(mdd_pairs_describe(pairs, &info));
    for (size_t count = 1; count > 0; total += count)
      check(mdd_pairs_take(pairs, INT64_MAX, chunk.data(), chunk.size(), &count));
  });
  mdd_pairs_free(pairs);
  std::printf("%s, with %zu elements and %zu pairs: %.0f ms, and %.0f MiB while all wait\n", trace.name.c_str(),
              trace.elements(), total, 1e3 * time, info.bytes / 1048576.0);
}

}  // namespace

int main(int argc, char **argv) {
  std::puts("| Trace | Variables | Elements | libmdd | Scans | Ratio | Exponents times 1000 |");
  std::puts("| --- | --: | --: | --: | --: | --: | --: |");
  std::vector<double> ratios;
  for (int arg = 1; arg < argc; ++arg) {
    const Trace trace = read_trace(argv[arg]), wide = scaled(trace, 1000);
    const auto times = interleave({[&] { return ours(trace); }, [&] { return ours(wide); }, [&] { return scans(trace); }},
                                  trace.elements() > 2000 ? 3 : 15);
    std::printf("| %s | %zu | %zu | %.3f ms | %.2f ms | %.1fx | %.2fx the time |\n", trace.name.c_str(), trace.nvars,
                trace.elements(), 1e3 * times[0], 1e3 * times[2], times[2] / times[0], times[1] / times[0]);
    if (trace.name != "cyclic5") ratios.push_back(times[2] / times[0]);
  }
  std::printf("\nGeometric mean without cyclic5: %.1fx\n", geometric_mean(ratios));
  measure_large(12, 12);
}
