// Lists of generators: from 4ti2 files, and the paper's four random families (section 3.4).
#pragma once

#include <fstream>
#include <numeric>
#include <random>

#include "harness.hpp"

struct Generators {
  std::string name;
  size_t nvars = 0, count = 0;
  std::vector<int32_t> exps;

  const int32_t *at(size_t generator) const { return &exps[generator * nvars]; }
};

// In the file's own order, which the library's reader does not keep.
inline Generators read_4ti2(const std::string &path) {
  Generators list{name_of(path), 0, 0, {}};
  std::ifstream file(path);
  file >> list.count >> list.nvars;
  while (file && list.exps.size() < list.count * list.nvars) file >> list.exps.emplace_back();
  if (!file) fail("cannot read " + path);
  return list;
}

struct Family {
  const char *name;
  size_t nvars;
  // The largest exponent, or the total degree if `homogeneous`.
  int32_t bound;
  bool homogeneous;
  size_t fewest, most;

  Generators draw(size_t count) const {
    std::mt19937 random(count);
    Generators list{std::string(name) + " " + std::to_string(count), nvars, count, {}};
    std::vector<int32_t> places(homogeneous ? bound + nvars - 1 : 0);
    std::iota(places.begin(), places.end(), 0);
    for (size_t generator = 0; generator < count; ++generator) {
      if (!homogeneous) {
        for (size_t i = 0; i < nvars; ++i) list.exps.push_back(random() % (bound + 1));
        continue;
      }
      // Stars and bars.
      std::vector<int32_t> bars{-1};
      std::sample(places.begin(), places.end(), std::back_inserter(bars), nvars - 1, random);
      bars.push_back(places.size());
      for (size_t i = 0; i < nvars; ++i) list.exps.push_back(bars[i + 1] - bars[i] - 1);
    }
    return list;
  }
};

inline const Family FAMILIES[] = {
    {"large degree", 10, 30000, false, 40, 200},
    {"small degree", 10, 10, false, 100, 1000},
    {"squarefree", 20, 1, false, 100, 10000},
    {"many generators", 10, 12, true, 1000, 290000},
};

inline Ideal insert_each(const Generators &list) {
  Ideal ideal = new_ideal(list.nvars);
  for (size_t i = 0; i < list.count; ++i) check(mdd_insert(ideal.get(), list.at(i), list.nvars));
  return ideal;
}

inline Ideal insert_all(const Generators &list) {
  Ideal ideal = new_ideal(list.nvars);
  check(mdd_insert_many(ideal.get(), list.exps.data(), list.nvars, list.count));
  return ideal;
}
