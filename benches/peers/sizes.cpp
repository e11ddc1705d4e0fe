// The points of the paper's size plot (section 3.4), in machine words: a line for each ideal, with
// its family, its list, its diagram and its tree. Usage: sizes GB.4ti2... -- SPECIAL.4ti2...
#include "ideals.hpp"

namespace {

double take(mdd_integer *integer) {
  double value = 0;
  for (size_t i = integer->len; i-- > 0;) value = std::ldexp(value, 64) + integer->words[i];
  mdd_integer_free(integer);
  return value;
}

void measure(const std::string &family, const Generators &list) {
  const Ideal ideal = insert_all(list);
  mdd_sizes sizes;
  const int32_t status = mdd_diagram_sizes(ideal.get(), &sizes);
  if (status == MDD_ERROR_MEMORY_LIMIT || status == MDD_ERROR_WORK_LIMIT) {
    std::fprintf(stderr, "left out, past the memory limit: %s\n", list.name.c_str());
    return;
  }
  check(status);
  mdd_list *generators;
  mdd_integer *count, *tree_edges;
  check(mdd_generators(ideal.get(), &generators));
  check(mdd_list_total(generators, &count));
  mdd_list_free(generators);
  check(mdd_tree_edges(ideal.get(), &tree_edges));
  // A node is one word and an edge is two, and a tree has one node more than it has edges.
  std::printf("%s\t%.0f\t%zu\t%.0f\n", family.c_str(), take(count) * list.nvars, sizes.words,
              3 * take(tree_edges) + 1);
}

}  // namespace

int main(int argc, char **argv) {
  std::string family = "GB";
  for (int arg = 1; arg < argc; ++arg)
    if (argv[arg] == std::string("--"))
      family = "special";
    else
      measure(family, read_4ti2(argv[arg]));
  for (const Family &random : FAMILIES)
    for (int step = 0; step <= 4; ++step) {
      const double growth = std::pow(1.0 * random.most / random.fewest, step / 4.0);
      measure(random.name, random.draw(std::lround(random.fewest * growth)));
    }
}
