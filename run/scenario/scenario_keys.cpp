#include <algorithm>
#include <limits>

#include <fmt/core.h>

#include "keys.hpp"
#include "run/text/suggest.hpp"
#include "run/version.hpp"
#include "units.hpp"

namespace rewire {
namespace {

using platform::TopologyKind;

constexpr std::int64_t largest_whole = std::numeric_limits<std::int64_t>::max();
constexpr std::int64_t rounds_for_a_goal = 1'000'000;
constexpr std::int64_t most_spectrum_bins = 10'000;

constexpr auto timings =
    std::to_array<Named<agents::Timing>>({{"aligned", agents::Timing::aligned},
                                          {"staggered", agents::Timing::staggered},
                                          {"poisson", agents::Timing::poisson},
                                          {"single", agents::Timing::single}});

std::vector<Key> top_keys() {
  return {
      {"format", "File format", Value{file_format},
       [](Draft&, Field& f) {
         if (const auto format = f.whole(1, largest_whole); format > file_format) {
           f.fail(fmt::format("{} needs a later rewire: version {} reads format {}", format,
                              version(), file_format));
         }
       }},
      {"seed", "Seed", Value{1},
       [](Draft& d, Field& f) { d.settings.seed = f.whole(0, largest_whole); }},
  };
}

std::vector<std::string> protocol_names() {
  std::vector<std::string> names;
  for (const auto& info : protocols::known_protocols()) names.push_back(info.name);
  return names;
}

std::string with_protocol(const Draft& draft) { return "with protocol " + draft.protocol->name; }

std::vector<Key> protocol_keys() {
  return {
      {"protocol.name", choice_of("Protocol"), Required{"choose " + alternatives(protocol_names())},
       [](Draft& d, Field& f) {
         d.protocol = &protocols::known_protocols()[f.choice(protocol_names())];
         d.settings.protocol.name = d.protocol->name;
       }},
      {"protocol.k", "Target degree k", Value{8},
       [](Draft& d, Field& f) { d.settings.protocol.k = read_k(f); }},
      {"protocol.beta", KeyInfo("β", {}, "β"), Value{0.01},
       [](Draft& d, Field& f) { d.settings.protocol.beta = f.share(); },
       [](const Draft& d) { return idle_unless(d.protocol->uses_beta, with_protocol(d)); }},
  };
}

void read_option(Draft& draft, Field& field) {
  if (const protocols::Option* option = find_option(draft.protocol->options, field.name())) {
    draft.settings.protocol.options[option->name] = option_value(*option, field, draft.period());
    const auto wanted = option->objection ? option->objection(draft.settings.protocol) : "";
    if (!wanted.empty()) field.expect(wanted);
  }
}

std::optional<Obstacle> option_obstacle(const Draft& draft, const std::string& key) {
  const protocols::Option* option = find_option(draft.protocol->options, key);
  if (option == nullptr) return idle_unless(false, with_protocol(draft));
  const std::string reason = option->idle ? option->idle(draft.settings.protocol) : "";
  return idle_unless(reason.empty(), reason);
}

std::vector<Key> option_keys() {
  std::vector<Key> keys;
  for (const auto& info : protocols::known_protocols()) {
    for (const protocols::Option& option : info.options) {
      const std::string name = "protocol." + option.name;
      const auto fallback = [name](const Draft& d) {
        return option_default(*find_option(d.protocol->options, name), d);
      };
      add_option_key(keys, option, {name, "", fallback, read_option, [name](const Draft& d) {
                                      return option_obstacle(d, name);
                                    }});
    }
  }
  return keys;
}

Condition for_topologies(bool (*applies)(TopologyKind)) {
  return [applies](const Draft& d) {
    const auto kind = name_of(d.topology.kind, topology_kinds);
    return idle_unless(applies(d.topology.kind), fmt::format("with topology.kind = \"{}\"", kind));
  };
}

bool has_degree(TopologyKind kind) {
  return kind != TopologyKind::path && kind != TopologyKind::star && kind != TopologyKind::grid &&
         kind != TopologyKind::file;
}

void read_header(Draft& draft, Field& field) {
  using formats::Header;
  if (const auto* flag = field.value().as<bool>()) {
    draft.topology.file.header = *flag ? Header::present : Header::absent;
  } else if (field.is("detect")) {
    draft.topology.file.header = Header::detect;
  } else {
    field.expect("true, false or \"detect\"");
  }
}

Value default_degree(const Draft& draft) {
  if (draft.topology.kind == TopologyKind::ring) return {2.0};
  const std::size_t k = draft.settings.protocol.k;
  if (k < draft.topology.nodes) return {static_cast<double>(k)};
  const std::size_t most = draft.topology.nodes - 1;
  return {static_cast<double>(draft.topology.kind == TopologyKind::small_world ? most - most % 2
                                                                               : most)};
}

std::vector<Key> topology_keys() {
  const Condition from_file = for_topologies([](auto kind) { return kind == TopologyKind::file; });
  return {
      {"topology.kind", choice_of("Start graph"),
       [](const Draft& d) { return Value{d.has("topology.file") ? "file" : "erdos-renyi"}; },
       [](Draft& d, Field& f) {
         d.topology.kind = f.choice(topology_kinds);
         d.topology.origin = f.origin();
       }},
      {"topology.nodes", KeyInfo("Agents n", {}, "n"),
       Required{"give the number of agents, or a topology.file"},
       [](Draft& d, Field& f) {
         d.topology.nodes = read_agent_count(f, 2);
         d.topology.origin = f.origin();
       },
       for_topologies([](auto kind) { return kind != TopologyKind::file; })},
      {"topology.degree", "Mean degree at the start", default_degree,
       [](Draft& d, Field& f) {
         d.topology.degree = f.above(0);
         if (d.has(f.name())) d.topology.origin = f.origin();
       },
       for_topologies(has_degree)},
      {"topology.rewiring", "Share of the ring rewired", Value{0.1},
       [](Draft& d, Field& f) { d.topology.rewiring = f.share(); },
       for_topologies([](auto kind) { return kind == TopologyKind::small_world; })},
      {"topology.file", "Graph file", Required{"name the file that holds the graph"},
       [](Draft& d, Field& f) {
         if (d.topology.kind == TopologyKind::file) d.topology.file.path = read_input_file(d, f);
       },
       from_file},
      {"topology.format", "Graph format", Value{"detect"},
       [](Draft& d, Field& f) { d.topology.file.format = f.graph_format(); }, from_file},
      {"topology.header", "Header row", Value{"detect"}, read_header, from_file},
      {"topology.range", "Link range", NoDefault{},
       [](Draft& d, Field& f) { d.topology.file.range = f.above(0); }, from_file},
      {"topology.encoding", "Encoding", NoDefault{},
       [](Draft& d, Field& f) { d.topology.file.encoding = f.encoding(); },
       [from_file](const Draft& d) {
         return d.in_legacy_encoding || d.has("network.latency_matrix") ? std::nullopt
                                                                        : from_file(d);
       }},
      {"topology.network", "Network in the file", NoDefault{},
       [](Draft& d, Field& f) { d.topology.file.network = f.whole(1, largest_whole); }, from_file},
      {"topology.component", "Components kept", Value{"all"},
       [](Draft& d, Field& f) {
         d.topology.largest_component_only = f.choice({"all", "largest"}) == 1;
       },
       from_file},
  };
}

void read_slow_factor(Draft& draft, Field& field) {
  agents::ActivationSettings& activation = draft.settings.activation;
  activation.slow_factor = field.number(1, 1e9);
  if (activation.slow_share > 0 &&
      from_seconds(activation.slow_factor * to_seconds(activation.period)) == longest_time) {
    field.fail("makes a period longer than the limit of " + time_text(longest_time));
  }
}

void read_timing(Draft& draft, Field& field) {
  draft.settings.activation.timing = field.choice(timings);
  if (draft.settings.activation.timing != agents::Timing::single || !draft.protocol->matches_picks)
    return;
  field.warn("gives one agent a round its chance, but a step of " + draft.protocol->name +
             " needs several agents active at once");
}

std::optional<Obstacle> for_own_clocks(const Draft& draft) {
  return idle_unless(draft.settings.activation.timing != agents::Timing::single,
                     "with activation.timing = \"single\"");
}

std::vector<Key> activation_keys() {
  return {
      {"activation.probability", "Activation probability", Value{0.99},
       [](Draft& d, Field& f) { d.settings.activation.probability = f.share(); }},
      {"activation.period", "Length of a round", Value{"1s"},
       [](Draft& d, Field& f) { d.settings.activation.period = f.positive(f.time()); }},
      {"activation.timing", choice_of("Activation timing"),
       [](const Draft& d) { return Value{d.protocol->matches_picks ? "aligned" : "staggered"}; },
       read_timing},
      {"activation.drift", "Clock drift", Value{0.0},
       [](Draft& d, Field& f) { d.settings.activation.drift = f.share_below_one(); },
       for_own_clocks},
      {"activation.slow_share", "Share of slow agents", Value{0.0},
       [](Draft& d, Field& f) { d.settings.activation.slow_share = f.share(); }, for_own_clocks},
      {"activation.slow_factor", "Slowness factor", Value{10.0}, read_slow_factor, for_own_clocks},
  };
}

bool is_off(const Field& field) {
  const auto* flag = field.value().as<bool>();
  const auto* whole = field.value().as<std::int64_t>();
  return (flag != nullptr && !*flag) || (whole != nullptr && *whole == 0);
}

void read_snapshots(Draft& draft, Field& field) {
  if (is_off(field)) return;
  const Time every = draft.settings.observe.every;
  draft.output.snapshots = field.interval(draft.period());
  if (*draft.output.snapshots % every != Time::zero()) {
    field.expect(fmt::format("a multiple of observe.every ({})", time_text(every)));
  }
}

void read_spectrum(Draft& draft, Field& field) {
  if (field.is("auto")) return;
  if (is_off(field)) {
    draft.output.spectrum_bins = 0;
  } else if (field.value().as<bool>() != nullptr || field.value().as<std::string>() != nullptr) {
    field.expect("a number of bins, false or \"auto\"");
  } else {
    draft.output.spectrum_bins = field.whole(1, most_spectrum_bins);
  }
}

void read_resolution(Draft& draft, Field& field) {
  if (field.is("auto")) return;
  const auto* flag = field.value().as<bool>();
  if (flag == nullptr) {
    draft.settings.observe.resolution = field.interval(draft.period());
  } else if (*flag) {
    field.expect("an interval, false or \"auto\"");
  } else {
    draft.settings.observe.watch = false;
  }
}

std::vector<Key> observe_keys() {
  return {
      {"observe.every", KeyInfo("Sample interval", KeyUnit::rounds, "sample interval"), Value{10},
       [](Draft& d, Field& f) { d.settings.observe.every = f.interval(d.period()); }},
      {"observe.resolution", in_rounds("Step of the watch"), Value{"auto"}, read_resolution},
      {"observe.bound", "Bound on λ₂", NoDefault{},
       [](Draft& d, Field& f) {
         f.above(0);
         d.settings.observe.bound = f.number(0, agents::max_agents);
       }},
      {"observe.trace", "Trace", Value{false},
       [](Draft& d, Field& f) { d.settings.observe.trace = f.flag(); }},
      {"observe.kirchhoff", "Kirchhoff index", Value{false},
       [](Draft& d, Field& f) { d.settings.observe.kirchhoff = f.flag(); }},
      {"observe.diameter", "Diameter", Value{false},
       [](Draft& d, Field& f) { d.settings.observe.diameter = f.flag(); }},
      {"observe.verify", "Verification", Value{false},
       [](Draft& d, Field& f) { d.settings.observe.verify = f.flag(); }},
      {"observe.snapshots", in_rounds("Snapshot interval"), Value{false}, read_snapshots},
      {"observe.spectrum", "Spectrum bins", Value{"auto"}, read_spectrum},
      {"observe.graphml", "GraphML", Value{true},
       [](Draft& d, Field& f) { d.output.graphml = f.flag(); }},
      {"observe.report", "Report", Value{true},
       [](Draft& d, Field& f) { d.output.report = f.flag(); }},
  };
}

std::int64_t most_rounds(const Draft& draft) { return (longest_time - Time(1)) / draft.period(); }

Value default_rounds(const Draft& draft) {
  if (draft.settings.stop.when == agents::Goal::never) {
    throw InputError(draft.origin, "the run has no end: give stop.rounds or stop.when");
  }
  return {std::min(rounds_for_a_goal, most_rounds(draft))};
}

Condition for_goal(agents::Goal goal) {
  return [goal](const Draft& d) {
    return idle_unless(d.settings.stop.when == goal,
                       fmt::format("without stop.when = \"{}\"", name_of(goal, stop_goals)));
  };
}

void read_degree_band(Draft& draft, Field& field) {
  auto ends = field.pair("[49, 51]");
  const agents::DegreeBand band{static_cast<protocols::Degree>(read_agent_count(ends[0], 0)),
                                static_cast<protocols::Degree>(read_agent_count(ends[1], 0))};
  if (band.least > band.most) field.expect("two degrees with the lower first");
  draft.settings.stop.degrees = band;
}

std::vector<Key> stop_keys() {
  return {
      {"stop.when", "Goal", Value{"never"},
       [](Draft& d, Field& f) { d.settings.stop.when = f.choice(stop_goals); }},
      {"stop.rounds", "Most rounds", default_rounds,
       [](Draft& d, Field& f) { d.settings.stop.rounds = f.whole(0, most_rounds(d)); }},
      {"stop.degrees", "Degrees of the goal", NoDefault{}, read_degree_band,
       for_goal(agents::Goal::approx_regular)},
      {"stop.lambda2", "λ₂ of the goal", NoDefault{},
       [](Draft& d, Field& f) { d.settings.stop.lambda2 = f.above(0); },
       for_goal(agents::Goal::above_bound)},
  };
}

std::vector<Key> simulation_keys() {
  return {{"simulation.actors", "Actors", Value{"per-agent"},
           [](Draft& d, Field& f) { d.settings.actors = f.choice(actor_kinds); }}};
}

}  // namespace

std::vector<Key> scenario_keys() {
  return joined_keys({top_keys(), protocol_keys(), topology_keys(), activation_keys(),
                      option_keys(), network_keys(), healing_keys(), workload_keys(), liar_keys(),
                      observe_keys(), stop_keys(), simulation_keys()});
}

}  // namespace rewire
