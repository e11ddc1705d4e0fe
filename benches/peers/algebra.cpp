// Hilbert numerators and irreducible decompositions, against the programs frobby and M2. Our time
// includes construction and reading the result. Theirs is what they report for the computation
// alone, on generators that are already minimal. Usage: algebra [--shuffle] IDEAL.4ti2...
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <regex>

#include "algebra_tasks.hpp"

namespace {

// A peer is stopped after LIMIT seconds. Whatever takes more than SLOW is measured once.
constexpr double LIMIT = 60, SLOW = 2;

std::string peers_input;

FILE *start(const std::string &command) {
  FILE *pipe = popen((command + " <'" + peers_input + "'").c_str(), "r");
  return pipe ? pipe : (fail("cannot run " + command), nullptr);
}

// A peer prints "Computing ... (SECONDSs)". One that is stopped, or runs out of memory, gets LIMIT.
double time_peer(const Peer &peer, double limit) {
  FILE *pipe = start("ulimit -v 12000000; exec 2>&1; timeout -s KILL " + std::to_string(limit) + " " + peer.timed);
  std::string output;
  for (int next; (next = std::getc(pipe)) != EOF;) output += next;
  if (const int status = pclose(pipe))
    return WEXITSTATUS(status) == 127 ? (fail(output), 0) : LIMIT;
  std::smatch time;
  if (!std::regex_search(output, time, std::regex(R"(Computing[^(]*\((?:(\d+)m)?([\d.e-]+)s\))")))
    fail(peer.timed + " printed: " + output);
  // Frobby's clock counts milliseconds.
  return std::max(5e-4, (time[1].matched ? 60 * std::stod(time[1]) : 0) + std::stod(time[2]));
}

// The fastest peer and its time. Each gets little more than the best so far, with time to start.
std::pair<const Peer *, double> choose_peer(const Task &task) {
  std::pair<const Peer *, double> best{nullptr, LIMIT};
  for (double limit : {SLOW, LIMIT})
    for (const Peer &peer : task.peers) {
      if (limit == LIMIT && best.second < SLOW / 2) break;
      if (limit == LIMIT && &peer == best.first) continue;
      if (const double time = time_peer(peer, std::min(limit, best.second) + 1); time < best.second)
        best = {&peer, time};
    }
  return best;
}

// The time of a refusal is negated.
Contestant ours(const Task &task, Input input, Outcome &agreed) {
  return [&task, input, &agreed, last = 0.0]() mutable {
    if (std::abs(last) > SLOW) return last;
    Outcome outcome;
    last = seconds([&] { outcome = task.ours(input); });
    if (!outcome) return last = -last;
    if (agreed.value_or(*outcome) != *outcome) fail("our results differ");
    agreed = outcome;
    return last;
  };
}

void check_result(const Task &task, const std::string &path, const Peer *peer, const Digest &digest) {
  const std::string expected = expected_cell(path, task.column);
  if (expected != "-" && expected != std::to_string(digest.*task.expected)) fail("not the value in expected.tsv");
  if (!peer) return;
  FILE *pipe = start("exec 2>/dev/null; " + peer->printing);
  if (task.theirs(pipe, Input(path)) != digest) fail("not the result of " + peer->name);
  pclose(pipe);
}

void print_time(double time) {
  time < 0 ? std::printf(" refused in %.0f s |", -time) : std::printf(" %.*f ms |", time < 0.1, 1e3 * time);
}

// Prints a row. Returns how many times as fast we are, if a peer solves it.
std::optional<double> compare(const Task &task, const std::string &path, unsigned shuffles) {
  const Input input(path);
  Outcome digest;
  std::vector<Contestant> contestants{ours(task, input, digest)};
  contestants[0]();
  const bool is_counted = digest && digest->count > MAX_READ;
  const auto [peer, first_time] = is_counted ? std::pair<const Peer *, double>{nullptr, LIMIT} : choose_peer(task);
  contestants.push_back([peer = peer, time = first_time] { return time > SLOW ? time : time_peer(*peer, LIMIT); });
  for (unsigned seed = 1; seed <= shuffles; ++seed) contestants.push_back(ours(task, input.shuffled(seed), digest));
  const auto times = interleave(contestants, 3);
  if (digest) check_result(task, path, peer, *digest);

  std::printf("| %s | %s%s |", input.list.name.c_str(), task.name, is_counted ? ", counted" : "");
  print_time(times[0]);
  if (shuffles) {
    const auto [least, most] = std::minmax_element(times.begin() + 2, times.end());
    print_time(*least < 0 ? *least : *most);
  }
  if (!peer) return std::printf(" %s | | |\n", is_counted ? "not asked" : "none in 60 s"), std::nullopt;
  std::printf(" %s |", peer->name.c_str());
  print_time(times[1]);
  const double ratio = times[1] / times[0];
  ratio < 0 ? std::puts(" lost |") : std::printf(" %.1fx%s |\n", ratio, ratio < 1 ? ", lost" : "");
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
  peers_input = std::filesystem::temp_directory_path() / "mdd-bench-XXXXXX";
  if (close(mkstemp(peers_input.data())) != 0) fail("cannot create " + peers_input);
  const bool shuffle = argc > 1 && argv[1] == std::string("--shuffle");
  std::printf("| Ideal | Task | libmdd |%s Faster peer | Its time | Ratio |\n", shuffle ? " Slowest shuffle |" : "");
  std::printf("| --- | --- | --: |%s --- | --: | --: |\n", shuffle ? " --: |" : "");
  std::vector<double> ratios[2], all;
  for (int arg = 1 + shuffle; arg < argc; ++arg) {
    write_minimal(read_4ti2(argv[arg]), peers_input);
    for (const Task &task : TASKS) {
      if (const auto ratio = compare(task, argv[arg], 3 * shuffle))
        ratios[&task - TASKS].push_back(*ratio), all.push_back(*ratio);
      std::fflush(stdout);
    }
  }
  std::remove(peers_input.c_str());
  std::printf("\nGeometric means of the %zu tasks that a peer solves: %.1fx (numerators %.1fx, components %.1fx)\n",
              all.size(), geometric_mean(all), geometric_mean(ratios[0]), geometric_mean(ratios[1]));
  rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  std::printf("Peak resident memory of this process: %ld MiB\n\n", usage.ru_maxrss / 1024);
}
