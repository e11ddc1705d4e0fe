// The search for a reducer in many variables, against a divmask scan. The elements are copies of one
// leading ideal in disjoint variables. Usage: reducers IDEAL.4ti2
#include <fstream>
#include <random>

#include "harness.hpp"

namespace {

using Monomial = std::vector<int32_t>;

uint64_t mask_of(const Monomial &m) {
  uint64_t mask = 0;
  for (size_t v = 0; v < m.size(); ++v) mask |= uint64_t{m[v] > 0} << v % 64;
  return mask;
}

bool divides(const Monomial &a, const Monomial &b) {
  for (size_t start = 0; start < a.size(); start += 32) {
    int32_t borrow = 0;
    for (size_t v = start; v < std::min(start + 32, a.size()); ++v) borrow |= b[v] - a[v];
    if (borrow < 0) return false;
  }
  return true;
}

// A query is a product of `factors` elements, less one variable.
void measure(const std::vector<Monomial> &ideal, size_t copies, size_t factors) {
  const size_t nvars = copies * ideal[0].size();
  std::vector<Monomial> elements, queries(2000, Monomial(nvars));
  std::vector<uint64_t> masks, query_masks;
  mdd_pairs *pairs;
  check(mdd_pairs_create(nvars, &pairs));
  for (const Monomial &generator : ideal)
    for (size_t copy = 0; copy < copies; ++copy) {
      std::ranges::copy(generator, elements.emplace_back(nvars).begin() + copy * generator.size());
      masks.push_back(mask_of(elements.back()));
      check(mdd_pairs_add(pairs, elements.back().data(), nvars));
    }
  std::mt19937 random(1);
  for (Monomial &query : queries) {
    for (size_t i = 0; i < factors; ++i)
      std::ranges::transform(query, elements[random() % elements.size()], query.begin(), std::plus());
    --*std::ranges::max_element(query);
    query_masks.push_back(mask_of(query));
  }
  std::vector<uint32_t> ours(queries.size(), UINT32_MAX), theirs = ours;
  const auto search = [&] {
    for (size_t q = 0; q < queries.size(); ++q) check(mdd_pairs_reducer(pairs, queries[q].data(), nvars, &ours[q]));
  };
  const auto scan = [&] {
    for (size_t q = 0; q < queries.size(); ++q)
      for (uint32_t i = 0; i < masks.size(); ++i)
        if ((masks[i] & ~query_masks[q]) == 0 && divides(elements[i], queries[q])) {
          theirs[q] = i;
          break;
        }
  };
  const auto times = interleave({[&] { return seconds(search); }, [&] { return seconds(scan); }}, 9);
  if (ours != theirs) fail("the reducers differ");
  mdd_pairs_free(pairs);
  std::printf("| %zu | %zu | %zu | %.0f ns | %.0f ns | %.1fx |\n", nvars, elements.size(), factors,
              1e9 * times[0] / queries.size(), 1e9 * times[1] / queries.size(), times[1] / times[0]);
}

}  // namespace

int main(int argc, char **argv) {
  std::ifstream file(argc == 2 ? argv[1] : "");
  size_t count = 0, nvars = 0;
  if (!(file >> count >> nvars) || count == 0) fail("usage: reducers IDEAL.4ti2");
  std::vector<Monomial> ideal(count, Monomial(nvars));
  for (Monomial &m : ideal)
    for (int32_t &exponent : m) file >> exponent;
  std::puts("| Variables | Elements | Factors | libmdd | Scan | Ratio |\n| --: | --: | --: | --: | --: | --: |");
  for (size_t copies : {20, 40, 200, 1000})
    for (size_t factors : {1, 3, 100}) measure(ideal, copies, factors);
}
