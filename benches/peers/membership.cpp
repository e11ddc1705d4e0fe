// Replays membership traces through the C ABI and through mathic, with every answer checked.
// Usage: membership TRACE...
#include <fstream>

#include "mathic_peer.hpp"

namespace {

// Consecutive operations of one kind.
struct Run {
  char kind;
  size_t first, count;
};

struct Trace {
  size_t nvars = 0, insertions = 0, queries = 0;
  std::vector<Run> runs;
  std::vector<int32_t> exps;
  std::vector<uint8_t> answers;

  explicit Trace(const std::string &path) {
    std::ifstream file(path);
    char kind;
    if (!(file >> kind >> nvars)) fail("cannot read " + path);
    while (file >> kind) {
      if (runs.empty() || runs.back().kind != kind) runs.push_back({kind, answers.size(), 0});
      if (kind == 's') continue;
      ++runs.back().count;
      ++(kind == 'i' ? insertions : queries);
      for (size_t variable = 0; variable < nvars; ++variable) file >> exps.emplace_back();
      int answer = 0;
      if (kind != 'i') file >> answer;
      if (!file) fail("malformed trace " + path);
      answers.push_back(answer);
    }
  }

  const int32_t *at(size_t operation) const { return &exps[operation * nvars]; }
};

template <bool Batched> struct Ours {
  size_t nvars;
  Ideal ideal;

  explicit Ours(const Settings &settings) : nvars(settings.nvars), ideal(new_ideal(nvars)) {}
  void insert(const int32_t *exps) { mdd_insert(ideal.get(), exps, nvars); }

  void query(const int32_t *exps, size_t count, uint8_t *out) {
    const mdd_ideal *handle = ideal.get();
    const size_t n = nvars;
    if (Batched)
      mdd_contains_many(handle, exps, n, count, out);
    else
      for (size_t i = 0; i < count; ++i) out[i] = mdd_contains(handle, exps + i * n, n);
  }

  std::unique_ptr<Ours> snapshot() const {
    auto copy = std::make_unique<Ours>(Settings{nvars, false, false, 0});
    mdd_ideal *clone;
    check(mdd_clone(ideal.get(), &clone));
    copy->ideal.reset(clone);
    return copy;
  }
};

template <class Structure> struct Theirs : MathicIdeal<Structure> {
  using MathicIdeal<Structure>::MathicIdeal;

  void query(const int32_t *exps, size_t count, uint8_t *out) {
    const size_t n = this->entries.getConfiguration().nvars;
    for (size_t i = 0; i < count; ++i) out[i] = this->contains(exps + i * n);
  }

  // Freshly balanced, and not timed.
  std::unique_ptr<Theirs> snapshot() {
    auto copy = std::make_unique<Theirs>(this->entries.getConfiguration());
    struct {
      Structure &target;
      bool proceed(const int32_t *exps) { return target.insert(exps), true; }
    } copier{copy->entries};
    this->entries.forAll(copier);
    if (!copy->entries.empty()) copy->entries.rebuild();
    return copy;
  }
};

enum Part { QUERIES, INSERTIONS, SNAPSHOTS };

template <class Subject> double replay(const Trace &trace, const Settings &settings, Part timed) {
  Subject leading(settings);
  auto koszul = std::make_unique<Subject>(settings);
  std::vector<uint8_t> answers(trace.answers.size());
  double spent[3] = {}, since = now();
  Part part = QUERIES;
  auto enter = [&](Part next) {
    const double time = now();
    spent[part] += time - since;
    since = time, part = next;
  };
  for (const Run &run : trace.runs) {
    const Part next = run.kind == 'i' ? INSERTIONS : run.kind == 's' ? SNAPSHOTS : QUERIES;
    if (next != part) enter(next);
    if (part == QUERIES)
      (run.kind == 'q' ? leading : *koszul).query(trace.at(run.first), run.count, &answers[run.first]);
    else if (part == INSERTIONS)
      for (size_t i = 0; i < run.count; ++i) leading.insert(trace.at(run.first + i));
    else
      koszul = leading.snapshot();
  }
  enter(SNAPSHOTS);
  if (answers != trace.answers) fail("a wrong answer");
  return spent[timed];
}

template <Part Timed> auto peer(const Trace &trace) {
  return [&trace](auto tag, const Settings &settings) {
    return replay<Theirs<typename decltype(tag)::type>>(trace, settings, Timed);
  };
}

}  // namespace

int main(int argc, char **argv) {
  std::puts("| Trace | contains | contains_many | kd-tree | List | insert | kd-tree insert |");
  std::puts("| --- | --: | --: | --: | --: | --: | --: |");
  std::vector<double> over_tree, over_list, batched, insertion;
  for (int arg = 1; arg < argc; ++arg) {
    const Trace trace(argv[arg]);
    const Settings settings{trace.nvars, false, false, 0};
    const auto times = interleave(
        {[&] { return replay<Ours<false>>(trace, settings, QUERIES); },
         [&] { return replay<Ours<true>>(trace, settings, QUERIES); },
         fastest(kd_trees(trace.nvars, peer<QUERIES>(trace))),
         fastest(divmask_lists(trace.nvars, peer<QUERIES>(trace)), 1),
         [&] { return replay<Ours<false>>(trace, settings, INSERTIONS); },
         fastest(kd_trees(trace.nvars, peer<INSERTIONS>(trace)))},
        9);
    std::printf("| %s |", name_of(argv[arg]).c_str());
    for (size_t i = 0; i < 4; ++i) std::printf(" %.1f ns |", 1e9 * times[i] / trace.queries);
    for (size_t i = 4; i < 6; ++i) std::printf(" %.0f ns |", 1e9 * times[i] / trace.insertions);
    std::puts("");
    over_tree.push_back(times[2] / times[0]);
    over_list.push_back(times[3] / times[0]);
    batched.push_back(times[2] / times[1]);
    insertion.push_back(times[4] / times[5]);
  }
  std::printf("\nmdd_contains: %.1fx the kd-tree, %.1fx the list\n", geometric_mean(over_tree),
              geometric_mean(over_list));
  std::printf("mdd_contains_many: %.1fx the kd-tree\n", geometric_mean(batched));
  std::printf("mdd_insert: %.2fx the kd-tree's time\n", geometric_mean(insertion));
}
