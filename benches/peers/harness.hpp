// What the comparisons share: the clock, interleaved rounds, and handles that free themselves.
#pragma once

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "mdd.h"

[[noreturn]] inline void fail(const std::string &message) {
  std::fprintf(stderr, "error: %s\n", message.c_str());
  std::exit(1);
}

inline int32_t check(int32_t status) {
  if (status < 0) fail(mdd_error_message(status));
  return status;
}

inline double now() {
  using namespace std::chrono;
  return duration<double>(steady_clock::now().time_since_epoch()).count();
}

template <class Work> double seconds(Work work) {
  const double start = now();
  work();
  return now() - start;
}

inline double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

inline double geometric_mean(const std::vector<double> &values) {
  double logs = 0;
  for (double value : values) logs += std::log(value);
  return std::exp(logs / values.size());
}

// Does some work, and returns the seconds of the part that counts.
using Contestant = std::function<double()>;

// The median time of each contestant. They take turns, so that drift hits all alike.
inline std::vector<double> interleave(const std::vector<Contestant> &contestants, int rounds) {
  std::vector<std::vector<double>> times(contestants.size());
  for (int round = 0; round < rounds; ++round)
    for (size_t i = 0; i < contestants.size(); ++i) times[i].push_back(contestants[i]());
  std::vector<double> medians;
  for (const auto &each : times) medians.push_back(median(each));
  return medians;
}

// The fastest of a peer's settings.
inline Contestant fastest(const std::vector<Contestant> &settings, int rounds = 3) {
  const auto times = interleave(settings, rounds);
  return settings[std::min_element(times.begin(), times.end()) - times.begin()];
}

// A file's name without its folder and its endings.
inline std::string name_of(const std::string &path) {
  const std::string name = std::filesystem::path(path).filename();
  return name.substr(0, name.find('.'));
}

using Ideal = std::unique_ptr<mdd_ideal, decltype(&mdd_free)>;

inline Ideal new_ideal(size_t nvars) {
  mdd_ideal *ideal;
  check(mdd_create(nvars, &ideal));
  return Ideal(ideal, mdd_free);
}

inline mdd_info describe(const Ideal &ideal) {
  mdd_info info;
  check(mdd_describe(ideal.get(), &info));
  return info;
}
