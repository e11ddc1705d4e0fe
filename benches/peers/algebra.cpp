// Hilbert numerators and irreducible decompositions, against the programs frobby and M2. Our time
// includes construction. Theirs is what they report for the computation alone, on generators that
// are already minimal. Usage: algebra IDEAL.4ti2...
#include <sys/wait.h>
#include <unistd.h>

#include <optional>
#include <regex>

#include "ideals.hpp"

namespace {

// A peer is stopped after LIMIT seconds. Whatever takes more than SLOW is measured once.
constexpr double LIMIT = 30, SLOW = 3;

// The number of terms or components, on which all must agree.
struct Tally {
  std::optional<size_t> count;

  void agree(size_t other) {
    if (count.value_or(other) != other) fail("the results differ");
    count = other;
  }
};

Contestant once_if_slow(Contestant run) {
  return [run, last = std::make_shared<double>(0)] { return std::abs(*last) > SLOW ? *last : *last = run(); };
}

// `count` gives the size of the result, or a status. The time of a refusal is negated.
template <class Count> Contestant ours(const Generators &list, Tally &tally, Count count) {
  return once_if_slow([&list, &tally, count] {
    int64_t result;
    const double time = seconds([&] { result = count(insert_all(list), list.nvars); });
    if (result == MDD_ERROR_MEMORY_LIMIT) return -time;
    if (result < 0) check(result);
    tally.agree(result);
    return time;
  });
}

int64_t count_terms(const Ideal &ideal, size_t) {
  mdd_polynomial *numerator;
  if (const int32_t status = mdd_hilbert_numerator(ideal.get(), &numerator)) return status;
  const size_t terms = numerator->len;
  mdd_polynomial_free(numerator);
  return terms;
}

int64_t read_components(const Ideal &ideal, size_t nvars) {
  mdd_list *list;
  if (const int32_t status = mdd_irreducible_components(ideal.get(), &list)) return status;
  std::vector<int32_t> chunk(256 * nvars);
  size_t total = 0;
  for (size_t count = 1; count > 0; total += count)
    check(mdd_list_read(list, chunk.data(), nvars, 256, &count));
  mdd_list_free(list);
  return total;
}

// Runs a peer that prints "Computing ... (SECONDSs)", and a count alone on a line.
double run_peer(const std::string &command, Tally &tally, double limit) {
  FILE *pipe = popen(("timeout -s KILL " + std::to_string(limit) + " " + command + " 2>&1").c_str(), "r");
  if (!pipe) fail("cannot run " + command);
  std::string output;
  for (int next; (next = std::getc(pipe)) != EOF;) output += next;
  const int status = pclose(pipe);
  if (WIFSIGNALED(status) || WEXITSTATUS(status) == 128 + SIGKILL) return LIMIT;
  std::smatch time, count;
  if (!std::regex_search(output, time, std::regex(R"(Computing[^(]*\((?:(\d+)m)?([\d.e-]+)s\))")) ||
      !std::regex_search(output, count, std::regex(R"((?:^|\n)(\d+)\n)")))
    fail(command + " printed: " + output);
  tally.agree(std::stoul(count[1]));
  return (time[1].matched ? 60 * std::stod(time[1]) : 0) + std::stod(time[2]);
}

// The fastest of a peer's command lines. Each gets little more time than the best so far.
Contestant theirs(const std::vector<std::string> &commands, Tally &tally) {
  double least = LIMIT;
  std::string best;
  for (const std::string &command : commands) {
    const double time = run_peer(command, tally, least + (least < LIMIT));
    if (time < least) least = time, best = command;
  }
  return [least, best, &tally] { return least > SLOW ? least : run_peer(best, tally, LIMIT); };
}

std::string cell(double time) {
  char text[32];
  if (time < 0)
    std::snprintf(text, sizeof text, "refused in %.0f s", -time);
  else
    std::snprintf(text, sizeof text, "%.*f ms", time < 0.1, 1e3 * time);
  return time == LIMIT ? "over 30 s" : text;
}

// Prints the times, ours first, and how many times faster we are than the fastest peer.
double report(const std::vector<Contestant> &contestants) {
  const auto times = interleave(contestants, 5);
  for (double time : times) std::printf(" %s |", cell(time).c_str());
  const double peer = *std::min_element(times.begin() + 1, times.end()), ratio = peer / times[0];
  if (ratio < 1 && peer == LIMIT)
    std::printf(" undecided |");
  else if (ratio < 0)
    std::printf(" lost |");
  else
    std::printf(" %s%.*fx%s |", peer == LIMIT ? "over " : "", ratio < 1 ? 2 : 1, ratio, ratio < 1 ? ", lost" : "");
  return ratio;
}

void write_minimal(const Generators &list, const std::string &path) {
  char *text;
  check(mdd_to_4ti2(insert_all(list).get(), &text));
  std::ofstream(path) << text;
  mdd_string_free(text);
}

}  // namespace

int main(int argc, char **argv) {
  std::string input = std::filesystem::temp_directory_path() / "mdd-bench-XXXXXX";
  if (close(mkstemp(input.data())) != 0) fail("cannot create " + input);
  const auto frobby = [&](const std::string &options) {
    return "frobby " + options + " -minimal -time -iformat 4ti2 -oformat count <'" + input + "'";
  };

  std::puts("| Ideal | Hilbert | Frobby | Macaulay2 | Ratio | Components | Frobby | Ratio |");
  std::puts("| --- | --: | --: | --: | --: | --: | --: | --: |");
  std::vector<double> hilbert, irreducible;
  for (int arg = 1; arg < argc; ++arg) {
    const Generators list = read_4ti2(argv[arg]);
    write_minimal(list, input);
    Tally terms, components;
    std::printf("| %s |", list.name.c_str());
    hilbert.push_back(report(
        {ours(list, terms, count_terms),
         theirs({frobby("hilbert -univariate"), frobby("hilbert -univariate -algorithm slice")}, terms),
         theirs({"M2 --script benches/peers/poincare.m2 '" + input + "'"}, terms)}));
    irreducible.push_back(report(
        {ours(list, components, read_components),
         theirs({frobby("irrdecom -encode"), frobby("irrdecom -encode -split gcd")}, components)}));
    std::puts("");
    std::fflush(stdout);
  }
  std::remove(input.c_str());
  if (geometric_mean(hilbert) > 0 && geometric_mean(irreducible) > 0)
    std::printf("\nGeometric means: Hilbert numerator %.0fx, irreducible decomposition %.1fx\n",
                geometric_mean(hilbert), geometric_mean(irreducible));
}
