#pragma once

#include <string>
#include <vector>

#include <fmt/format.h>

#include "protocols/random.hpp"

namespace rewire::test {

inline constexpr int last_fault_round = 40;
/// By then all that was sent under the faults has arrived.
inline constexpr int calm_round = 200;
inline constexpr int last_round = 320;

struct Swarm {
  std::string protocol;
  std::size_t k = 0;
  std::string scenario;
  bool has_liars = false;
  double lying_from = 0;
};

/// A seed draws a whole scenario.
class SwarmDraw {
 public:
  explicit SwarmDraw(std::uint64_t seed) : seed_(seed), random_(mix(seed, 0)) {}

  /// `only` fixes the protocol.
  Swarm draw(const std::string& only = "") {
    Swarm swarm{one_of({"cfor-reg", "cfor-reg", "ufa-reg", "ufa-reg", "weave", "weave", "dashti",
                        "yazicioglu", "none", "hyparview", "hyparview", "gossipsub", "gossipsub"}),
                3 + random_.below(3), fmt::format("seed = {}\n", seed_)};
    if (!only.empty()) swarm.protocol = only;
    // One at a time, since the order of a call's arguments is not fixed.
    swarm.scenario += topology();
    swarm.scenario += protocol(swarm);
    swarm.scenario += activation();
    swarm.scenario += network();
    swarm.scenario += detection();
    swarm.scenario += healing();
    for (std::size_t left = random_.below(5); left > 0; --left) swarm.scenario += fault();
    swarm.scenario += fmt::format(R"(
[[event]]
kind = "set"
at = {}
latency = "10ms"
loss = 0
probability = 0.99
[observe]
verify = true
every = {}
[stop]
rounds = {}
)",
                                  last_fault_round, calm_round, last_round);
    if (random_.chance(0.4)) swarm.scenario += workload();
    swarm.has_liars = random_.chance(0.3);
    if (swarm.has_liars) swarm.scenario += liars(swarm);
    return swarm;
  }

 private:
  std::string one_of(const std::vector<std::string>& choices) { return random_.pick(choices); }
  std::string line(std::string_view key, const std::vector<std::string>& values) {
    return fmt::format("{} = {}\n", key, one_of(values));
  }
  std::string word(std::string_view key, const std::vector<std::string>& values) {
    return fmt::format("{} = '{}'\n", key, one_of(values));
  }

  std::string topology() {
    const std::string kind = one_of({"erdos-renyi", "regular", "ring", "path", "star", "grid",
                                     "geometric", "small-world", "scale-free"});
    const bool has_degree = kind != "path" && kind != "star" && kind != "grid";
    std::string text =
        fmt::format("[topology]\nkind = '{}'\nnodes = {}\n", kind, 8 + random_.below(17));
    return has_degree ? text + line("degree", {"4", "6"}) : text;
  }

  std::string protocol(const Swarm& swarm) {
    std::string text = fmt::format("[protocol]\nname = '{}'\nk = {}\n", swarm.protocol, swarm.k);
    if (swarm.protocol == "weave") return text + weave_keys();
    if (swarm.protocol == "hyparview") {
      text += line("passive_view", {"2", "30"});
      return text + line("active_walk", {"0", "6"});
    }
    if (swarm.protocol == "gossipsub") return text + gossipsub_keys();
    if (swarm.protocol == "dashti" || swarm.protocol == "none") return text;
    text += line("beta", {"0.01", "0.5"});
    if (swarm.protocol == "ufa-reg") {
      text += word("repair", {"in-turn", "at-once"});
      return text + line("guards", {"true", "true", "false"});
    }
    text += word("announce", {"picked", "picked", "broadcast"});
    return text + line("window", {"0.5", "2", "12"});
  }

  std::string weave_keys() {
    std::string text = line("shuffle", {"1", "0.2"});
    text += line("audit", {"0", "0", "0.3", "1"});
    return text + line("handshake_timeout", {"0", "0", "0.5", "2", "25"});
  }

  std::string liars(Swarm& swarm) {
    std::string text = "[liars]\n" + line("share", {"0.1", "0.3"});
    text += word("behaviour", {"eclipse", "eclipse", "stall", "stall", "mute"});
    swarm.lying_from = std::stod(one_of({"0", "12.5"}));
    text += fmt::format("at = {}\n", swarm.lying_from);
    return text + word("evasion", {"sample", "sample", "all", "silence"});
  }

  std::string gossipsub_keys() {
    std::string text = word("mesh", {"topology", "topology", "empty"});
    text += line("d_high", {"5", "12"});
    if (random_.chance(0.3)) return text + "version = 'v1.0'\n";
    text += line("backoff", {"0", "2", "60"});
    return text + line("peer_exchange", {"0", "16"});
  }

  std::string activation() {
    std::string text = "[activation]\n" + word("timing", {"aligned", "staggered", "poisson"});
    text += line("probability", {"0.99", "0.5", "1"});
    text += line("drift", {"0", "0.1"});
    return random_.chance(0.3) ? text + "slow_share = 0.2\nslow_factor = 3\n" : text;
  }

  std::string network() {
    std::string text = "[network]\n" + word("model", {"flow", "delay", "delay"});
    text += line("latency", {"'0s'", "'20ms'", "'300ms'", "'1s'", "'10s'", "['0s', '500ms']",
                             "['0s', '3s']", "['0s', '10s']"});
    text += word("jitter", {"0s", "0s", "200ms"});
    return text + line("loss", {"0", "0", "0.05", "0.3"});
  }

  std::string detection() {
    if (random_.chance(0.7)) return "[detection]\n" + line("delay", {"0", "0.5", "5"});
    return "[detection]\nkind = 'heartbeat'\n" + line("timeout", {"1.5", "3", "25"});
  }

  std::string healing() { return "[healing]\n" + line("addresses", {"0", "0", "3", "30"}); }

  std::string workload() {
    const std::string kind = one_of({"broadcast", "push-sum", "w-msr"});
    std::string text = fmt::format("[workload]\nkind = '{}'\n", kind);
    text += line("start", {"0", "0", "7.5"});
    text += line("rate", {"0.2", "0.7"});
    text += line("size", {"0", "2000"});
    if (kind != "w-msr") return text;
    text += line("f", {"0", "1", "2"});
    text += line("malicious", {"0", "1", "3"});
    return text + word("lie", {"high", "alternating", "random", "stubborn"});
  }

  std::string fault() {
    const std::string kind = one_of({"attack", "crash", "leave", "join", "churn", "partition"});
    std::string text = fmt::format("[[event]]\nkind = '{}'\nuntil = {}\nat = {}\n", kind,
                                   last_fault_round, 30 * random_.uniform());
    if (kind == "churn") return text + churn();
    if (random_.chance(0.5)) text += line("every", {"7", "12.3"});
    if (kind == "partition") {
      text += line("duration", {"0.3", "2", "10"});
      return text + one_of({"fraction = 0.3\n", "cut = 'fiedler'\n"});
    }
    text += line("count", {"1", "2"});
    if (kind == "join") return text + line("contacts", {"1", "3"});
    if (kind != "attack") return text;
    text += word("target", {"fiedler", "degree", "betweenness", "random", "greedy", "isolate"});
    text += line("staleness", {"0", "4"});
    return random_.chance(0.5) ? text + line("duration", {"0.01", "1", "8"}) : text;
  }

  std::string churn() {
    const std::string text = word("departure", {"crash", "leave"});
    return text + one_of({"join_rate = 0.3\nleave_rate = 0.2\n", "session_mean = 40\n",
                          "session = 'pareto'\nsession_mean = 30\nsession_shape = 1.5\n"});
  }

  std::uint64_t seed_;
  Random random_;
};

}  // namespace rewire::test
