// Membership near the border of ideals of many shapes, against mathic's kd-tree. The first ideal
// is also measured with unused variables and with scaled exponents. Usage: shapes IDEAL.4ti2...
#include "ideals.hpp"
#include "mathic_peer.hpp"

namespace {

constexpr size_t QUERIES = 4096;
constexpr int ROUNDS = 25;

// A generator with one of its exponents lowered by a step, and two of any raised by one.
std::vector<int32_t> draw_queries(const Generators &list, int32_t step) {
  std::mt19937 random(1);
  std::vector<int32_t> queries;
  for (size_t query = 0; query < QUERIES; ++query) {
    const int32_t *base = list.at(random() % list.count);
    queries.insert(queries.end(), base, base + list.nvars);
    int32_t *exps = &queries[query * list.nvars];
    size_t variable;
    do variable = random() % list.nvars;
    while (exps[variable] == 0);
    exps[variable] -= step;
    for (int raise = 0; raise < 2; ++raise) exps[random() % list.nvars] += step;
  }
  return queries;
}

Generators reshaped(const Generators &list, const std::string &how, size_t unused, int32_t factor) {
  Generators result{list.name + how, list.nvars + unused, list.count, {}};
  for (size_t i = 0; i < list.count; ++i)
    for (size_t v = 0; v < result.nvars; ++v) result.exps.push_back(v < list.nvars ? factor * list.at(i)[v] : 0);
  return result;
}

template <class Structure>
Contestant kd_tree(const Generators &list, const Settings &settings, const int32_t *queries, uint8_t *out) {
  const auto ideal = std::make_shared<MathicIdeal<Structure>>(settings);
  for (size_t i = 0; i < list.count; ++i) ideal->insert(list.at(i));
  return [=, n = list.nvars] {
    return seconds([&] {
      for (size_t i = 0; i < QUERIES; ++i) out[i] = ideal->contains(queries + i * n);
    });
  };
}

void compare(const Generators &list, int32_t step = 1) {
  const size_t n = list.nvars;
  const auto queries = draw_queries(list, step);
  const Ideal ideal = insert_each(list);
  std::vector<uint8_t> single(QUERIES), batched(QUERIES), expected(QUERIES);
  std::vector<Contestant> contestants{
      [&, handle = ideal.get(), exps = queries.data(), out = single.data()] {
        return seconds([=] {
          for (size_t i = 0; i < QUERIES; ++i) out[i] = mdd_contains(handle, exps + i * n, n);
        });
      },
      [&] { return seconds([&] { mdd_contains_many(ideal.get(), queries.data(), n, QUERIES, batched.data()); }); }};
  each_kd_tree(n, [&](auto tag, const Settings &settings) {
    contestants.push_back(kd_tree<typename decltype(tag)::type>(list, settings, queries.data(), expected.data()));
  });
  std::vector<double> best(contestants.size(), HUGE_VAL);
  for (int round = 0; round < ROUNDS; ++round)
    for (size_t i = 0; i < best.size(); ++i) best[i] = std::min(best[i], 1e9 * contestants[i]() / QUERIES);
  if (single != expected || batched != expected) fail("the answers differ on " + list.name);
  const double peer = *std::min_element(best.begin() + 2, best.end());
  std::printf("| %s | %zu | %.1f ns | %.1f ns | %.0f ns | %.1fx | %.1fx | %zu KiB |\n", list.name.c_str(), n, best[0],
              best[1], peer, peer / best[0], peer / best[1], describe(ideal).bytes / 1024);
}

}  // namespace

int main(int argc, char **argv) {
  std::puts("| Ideal | Variables | contains | contains_many | kd-tree | Single | Batch | Memory |");
  std::puts("| --- | --: | --: | --: | --: | --: | --: | --: |");
  for (int arg = 1; arg < argc; ++arg) {
    const Generators list = read_4ti2(argv[arg]);
    compare(list);
    if (arg > 1) continue;
    compare(reshaped(list, ", 3 unused variables", 3, 1));
    compare(reshaped(list, " times 40", 0, 40), 40);
    compare(reshaped(list, " times 10^8", 0, 100000000), 100000000);
  }
}
