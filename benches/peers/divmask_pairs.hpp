// Gebauer and Möller's update by divmask scans, as lean as a solver could write it: the lcms lie in
// one array, are sorted by degree, and each is tested against those that were kept.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "mdd.h"

class DivmaskPairs {
 public:
  // `tops` has each variable's largest exponent, past which a bit of the mask would be wasted.
  explicit DivmaskPairs(const std::vector<int32_t> &tops) : n(tops.size()) {
    for (size_t v = 0; v < std::min<size_t>(n, 64); ++v)
      for (int32_t bits = std::min<int32_t>(std::max<size_t>(64 / n, 1), tops[v]), bit = 0; bit < bits; ++bit)
        thresholds.push_back({v, bit});
  }

  void add(const int32_t *m) {
    const uint32_t second = masks.size();
    const uint64_t mask = mask_of(m);
    std::erase_if(waiting, [&](const Waiting &w) { return !(mask & ~w.mask) && is_chain(w.pair, m); });

    lcms.resize(active.size() * n), candidates.clear();
    for (uint32_t slot = 0; slot < active.size(); ++slot) {
      const int32_t *__restrict e = at(active[slot]);
      int32_t *__restrict lcm = &lcms[slot * n];
      uint32_t degree = 0, shared = 0;
      for (size_t v = 0; v < n; ++v) lcm[v] = std::max(e[v], m[v]), degree += lcm[v], shared |= std::min(e[v], m[v]);
      // Among equal lcms, a coprime pair comes first, and then the earliest.
      candidates.push_back(uint64_t{degree} << 32 | uint64_t{shared != 0} << 31 | slot);
    }
    std::sort(candidates.begin(), candidates.end());
    kept.clear();
    for (uint64_t candidate : candidates) {
      const uint32_t slot = candidate & 0x7fffffff;
      const uint64_t lcm_mask = mask | masks[active[slot]];
      const auto is_divisor = [&](const Kept &k) { return !(k.mask & ~lcm_mask) && divides(k.lcm, &lcms[slot * n]); };
      if (std::any_of(kept.begin(), kept.end(), is_divisor)) continue;
      kept.push_back({lcm_mask, &lcms[slot * n]});
      if (candidate >> 31 & 1) waiting.push_back({lcm_mask, {active[slot], second, int64_t(candidate >> 32)}});
    }

    std::erase_if(active, [&](uint32_t i) { return !(mask & ~masks[i]) && divides(m, at(i)); });
    active.push_back(second), masks.push_back(mask), exps.insert(exps.end(), m, m + n);
  }

  template <class Take> void take(int64_t max_degree, Take take) {
    std::erase_if(waiting, [&](const Waiting &w) { return w.pair.degree <= max_degree && (take(w.pair), true); });
  }

 private:
  struct Waiting {
    uint64_t mask;
    mdd_pair pair;
  };
  struct Kept {
    uint64_t mask;
    const int32_t *lcm;
  };

  const int32_t *at(uint32_t element) const { return &exps[element * n]; }

  uint64_t mask_of(const int32_t *m) const {
    uint64_t mask = 0;
    for (const auto &[variable, bound] : thresholds) mask = mask << 1 | (m[variable] > bound);
    return mask;
  }

  bool divides(const int32_t *a, const int32_t *b) const {
    int32_t borrows = 0;
    for (size_t v = 0; v < n; ++v) borrows |= b[v] - a[v];
    return borrows >= 0;
  }

  bool is_chain(const mdd_pair &pair, const int32_t *m) const {
    const int32_t *a = at(pair.first), *b = at(pair.second);
    int32_t borrows = 0, with_a = 0, with_b = 0;
    for (size_t v = 0; v < n; ++v) {
      const int32_t lcm = std::max(a[v], b[v]);
      borrows |= lcm - m[v], with_a |= lcm ^ std::max(a[v], m[v]), with_b |= lcm ^ std::max(b[v], m[v]);
    }
    return borrows >= 0 && with_a && with_b;
  }

  size_t n;
  std::vector<std::pair<size_t, int32_t>> thresholds;
  std::vector<int32_t> exps, lcms;
  std::vector<uint64_t> masks, candidates;
  std::vector<uint32_t> active;
  std::vector<Waiting> waiting;
  std::vector<Kept> kept;
};
