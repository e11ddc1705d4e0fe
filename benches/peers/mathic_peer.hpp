// mathic's structures on vectors of int32_t, and the settings among which each benchmark chooses.
#pragma once

#include <mathic.h>

#include "harness.hpp"

struct Settings {
  size_t nvars;
  bool cache;
  bool sort;
  double rebuild_ratio;
};

template <size_t Leaf> struct Configuration : Settings {
  using Exponent = int32_t;
  using Monomial = const int32_t *;
  using Entry = const int32_t *;

  static const bool UseDivMask = true, UseTreeDivMask = true, PackedTree = true;
  static const bool AllowRemovals = true, UseLinkedList = false;
  static const size_t LeafSize = Leaf;

  Configuration(const Settings &settings) : Settings(settings) {}
  size_t getVarCount() const { return nvars; }
  Exponent getExponent(Monomial monomial, size_t variable) const { return monomial[variable]; }
  bool getUseDivisorCache() const { return cache; }
  bool getSortOnInsert() const { return sort; }
  bool getDoAutomaticRebuilds() const { return true; }
  double getRebuildRatio() const { return rebuild_ratio; }
  size_t getRebuildMin() const { return 20; }

  bool divides(Monomial a, Monomial b) const {
    for (size_t variable = 0; variable < nvars; ++variable)
      if (a[variable] > b[variable]) return false;
    return true;
  }

  bool isLessThan(Monomial a, Monomial b) const {
    return std::lexicographical_compare(a, a + nvars, b, b + nvars);
  }
};

// An ideal on a mathic structure. Like mdd_insert, `insert` keeps the generators minimal.
template <class Structure> struct MathicIdeal {
  Structure entries;

  explicit MathicIdeal(const Settings &settings) : entries(settings) {}
  bool contains(const int32_t *exps) { return entries.findDivisor(exps) != nullptr; }

  void insert(const int32_t *exps) {
    if (contains(exps)) return;
    entries.removeMultiples(exps);
    entries.insert(exps);
  }
};

template <class Structure> struct Tag {
  using type = Structure;
};

// Calls `visit` with a Tag of the structure, and the settings, for each kd-tree that competes.
template <class Visit> void each_kd_tree(size_t nvars, Visit visit) {
  for (bool cache : {false, true})
    for (double ratio : {0.5, 2.0}) {
      const Settings settings{nvars, cache, false, ratio};
      visit(Tag<mathic::KDTree<Configuration<2>>>(), settings);
      visit(Tag<mathic::KDTree<Configuration<8>>>(), settings);
      visit(Tag<mathic::KDTree<Configuration<32>>>(), settings);
    }
}

// A contestant for each setting, which calls `run` with the same arguments.
template <class Run> std::vector<Contestant> kd_trees(size_t nvars, Run run) {
  std::vector<Contestant> all;
  each_kd_tree(nvars, [&](auto tag, const Settings &settings) { all.push_back([=] { return run(tag, settings); }); });
  return all;
}

template <class Run> std::vector<Contestant> divmask_lists(size_t nvars, Run run) {
  std::vector<Contestant> all;
  for (bool sort : {false, true})
    for (double ratio : {0.1, 0.5}) {
      const Settings settings{nvars, false, sort, ratio};
      all.push_back([=] { return run(Tag<mathic::DivList<Configuration<1>>>(), settings); });
    }
  return all;
}
