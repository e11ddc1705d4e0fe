// What a query after every insertion adds to the insertions alone: tables must not be rebuilt.
// Usage: alternating IDEAL.4ti2...
#include "ideals.hpp"

int main(int argc, char **argv) {
  std::puts("| Ideal | Insertion | With a query after it | Ratio |\n| --- | --: | --: | --: |");
  for (int arg = 1; arg < argc; ++arg) {
    const Generators list = read_4ti2(argv[arg]);
    const auto alternate = [&] {
      const Ideal ideal = new_ideal(list.nvars);
      for (size_t i = 0; i < list.count; ++i) {
        check(mdd_insert(ideal.get(), list.at(i), list.nvars));
        if (mdd_contains(ideal.get(), list.at(i / 2), list.nvars) != 1) fail("a wrong answer");
      }
    };
    const auto times = interleave({[&] { return seconds([&] { insert_each(list); }); },
                                   [&] { return seconds(alternate); }},
                                  15);
    std::printf("| %s | %.0f ns | %.0f ns | %.2fx |\n", list.name.c_str(),
                1e9 * times[0] / list.count, 1e9 * times[1] / list.count, times[1] / times[0]);
  }
}
