// Builds ideals whose diagrams blow up, a generator at a time, and asks 100,000 queries of them:
// the given files, then the paper's random families. Usage: unstructured IDEAL.4ti2...
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "ideals.hpp"
#include "mathic_peer.hpp"

namespace {

constexpr size_t QUERIES = 100000;

// Monomials near the ideal's border: a generator raised towards another in a few variables, and
// for every second query also lowered in one.
std::vector<int32_t> draw_queries(const Generators &list) {
  std::mt19937 random(1);
  std::vector<int32_t> queries;
  for (size_t query = 0; query < QUERIES; ++query) {
    const int32_t *base = list.at(random() % list.count), *other = list.at(random() % list.count);
    queries.insert(queries.end(), base, base + list.nvars);
    int32_t *exps = &queries[query * list.nvars];
    for (size_t raises = query % 2 ? random() % 2 : 3; raises > 0; --raises) {
      const size_t variable = random() % list.nvars;
      exps[variable] = std::max(exps[variable], other[variable]);
    }
    for (size_t tries = 0; query % 2 && tries < 8 * list.nvars; ++tries) {
      const size_t variable = random() % list.nvars;
      if (base[variable] == 0) continue;
      exps[variable] = random() % base[variable];
      break;
    }
  }
  return queries;
}

// How far `work` raises the resident memory of a process, at its peak.
template <class Work> double peak_mebibytes(Work work) {
  const auto peak_of_child = [](auto task) {
    std::fflush(stdout);
    const pid_t child = fork();
    if (child == 0) task(), _exit(0);
    int status;
    rusage usage;
    if (wait4(child, &status, 0, &usage) < 0 || status != 0) fail("a child process failed");
    return usage.ru_maxrss / 1024.0;
  };
  malloc_trim(0);
  return peak_of_child(work) - peak_of_child([] {});
}

void compare(const Generators &list) {
  const size_t n = list.nvars;
  const auto queries = draw_queries(list);
  std::vector<uint8_t> expected(QUERIES), answers(QUERIES);
  const auto ours = [&] {
    return seconds([&] {
      const Ideal ideal = insert_each(list);
      for (size_t i = 0; i < QUERIES; ++i) expected[i] = mdd_contains(ideal.get(), &queries[i * n], n);
    });
  };
  const auto peer = [&](auto tag, const Settings &settings) {
    const double time = seconds([&] {
      MathicIdeal<typename decltype(tag)::type> ideal(settings);
      for (size_t i = 0; i < list.count; ++i) ideal.insert(list.at(i));
      for (size_t i = 0; i < QUERIES; ++i) answers[i] = ideal.contains(&queries[i * n]);
    });
    if (answers != expected) fail("the answers differ on " + list.name);
    return time;
  };
  const double peak = peak_mebibytes(ours);
  ours();
  const auto times = interleave({ours, fastest(kd_trees(n, peer), 1)}, 5);
  std::printf("| %s | %.0f%% | %.1f ms | %.1f ms | %.1fx | %.1f MiB |\n", list.name.c_str(),
              100.0 * std::count(expected.begin(), expected.end(), 1) / QUERIES, 1e3 * times[0],
              1e3 * times[1], times[1] / times[0], peak);
}

void growth(const Family &family) {
  const double few = describe(insert_each(family.draw(family.most / 10))).bytes;
  const double many = describe(insert_each(family.draw(family.most))).bytes;
  std::printf("| %s | %zu | %.0f KiB | %.0f KiB | %.1fx |\n", family.name, family.most / 10,
              few / 1024, many / 1024, many / few);
}

}  // namespace

int main(int argc, char **argv) {
  std::puts("| Ideal | Members | libmdd | kd-tree | Ratio | Peak memory |");
  std::puts("| --- | --: | --: | --: | --: | --: |");
  for (int arg = 1; arg < argc; ++arg) compare(read_4ti2(argv[arg]));
  for (const Family &family : FAMILIES)
    for (size_t count : {family.fewest, family.most}) compare(family.draw(count));
  std::puts("\n| Family | Generators | Memory | With ten times as many | Growth |");
  std::puts("| --- | --: | --: | --: | --: |");
  for (const Family &family : FAMILIES) growth(family);
}
