// Replays rewriter traces through the C ABI and through mathic's kd-tree, insertions included.
// Usage: rewriter TRACE...
#include <fstream>

#include "mathic_peer.hpp"

namespace {

struct Operation {
  bool is_query;
  uint32_t set, id;
  // Where the exponents start. An added signature has its key and its id after them.
  uint32_t offset;
};

struct Trace {
  size_t nvars = 0, key_len = 0, sets = 0, queries = 0;
  std::vector<Operation> operations;
  std::vector<int32_t> numbers;

  explicit Trace(const std::string &path) {
    std::ifstream file(path);
    char kind;
    if (!(file >> kind >> nvars)) fail("cannot read " + path);
    key_len = nvars + 2;
    for (uint32_t set, id; file >> kind >> set;) {
      const uint32_t offset = numbers.size();
      for (size_t i = 0; i < nvars; ++i) file >> numbers.emplace_back();
      file >> id;
      if (kind == 'a') {
        for (size_t i = 0; i < key_len; ++i) file >> numbers.emplace_back();
        numbers.push_back(id);
      }
      if (!file) fail("malformed trace " + path);
      operations.push_back({kind == 'r', set, id, offset});
      sets = std::max<size_t>(sets, set + 1);
      queries += kind == 'r';
    }
  }
};

struct Ours {
  size_t nvars;
  mdd_index *index;

  explicit Ours(const Settings &settings) : nvars(settings.nvars) {
    check(mdd_index_create(nvars, nvars + 2, &index));
  }
  ~Ours() { mdd_index_free(index); }

  void add(const int32_t *exps, uint32_t id) {
    check(mdd_index_insert(index, exps, nvars, exps + nvars, nvars + 2, id));
  }

  uint64_t best(const int32_t *exps) const {
    uint64_t id = 0;
    mdd_index_best(index, exps, nvars, &id);
    return id;
  }
};

template <class Tree> struct Theirs {
  size_t nvars;
  Tree tree;
  const int32_t *least = nullptr;

  explicit Theirs(const Settings &settings) : nvars(settings.nvars), tree(settings) {}
  void add(const int32_t *exps, uint32_t) { tree.insert(exps); }

  bool proceed(const int32_t *divisor) {
    const int32_t *key = divisor + nvars;
    if (!least || std::lexicographical_compare(key, key + nvars + 2, least, least + nvars + 2))
      least = key;
    return true;
  }

  uint64_t best(const int32_t *exps) {
    least = nullptr;
    tree.findAllDivisors(exps, *this);
    return least ? least[nvars + 2] : 0;
  }
};

template <class Subject> double replay(const Trace &trace, const Settings &settings) {
  return seconds([&] {
    std::vector<std::unique_ptr<Subject>> sets;
    while (sets.size() < trace.sets) sets.push_back(std::make_unique<Subject>(settings));
    for (const Operation &operation : trace.operations) {
      const int32_t *exps = &trace.numbers[operation.offset];
      if (!operation.is_query)
        sets[operation.set]->add(exps, operation.id);
      else if (sets[operation.set]->best(exps) != operation.id)
        fail("a wrong answer");
    }
  });
}

}  // namespace

int main(int argc, char **argv) {
  std::puts("| Trace | mdd_index_best | kd-tree | Ratio |\n| --- | --: | --: | --: |");
  std::vector<double> ratios;
  for (int arg = 1; arg < argc; ++arg) {
    const Trace trace(argv[arg]);
    const auto peer = [&](auto tag, const Settings &settings) {
      return replay<Theirs<typename decltype(tag)::type>>(trace, settings);
    };
    const auto times = interleave({[&] { return replay<Ours>(trace, {trace.nvars, false, false, 0}); },
                                   fastest(kd_trees(trace.nvars, peer))},
                                  15);
    ratios.push_back(times[1] / times[0]);
    std::printf("| %s | %.1f ns | %.1f ns | %.1fx |\n", name_of(argv[arg]).c_str(),
                1e9 * times[0] / trace.queries, 1e9 * times[1] / trace.queries, ratios.back());
  }
  std::printf("\nmdd_index_best, insertions included: %.1fx the kd-tree\n", geometric_mean(ratios));
}
