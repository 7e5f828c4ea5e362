#include "preflight.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "analysis/components.hpp"
#include "analysis/degrees.hpp"
#include "analysis/distances.hpp"
#include "formats/refuse.hpp"
#include "liars.hpp"
#include "platform/network/engine.hpp"
#include "protocols/registry.hpp"

namespace rewire::agents {

namespace {

std::optional<std::string> why_idle(const Event& event, const Settings& settings,
                                    const StartConditions& start) {
  const Schedule& schedule = event.schedule;
  const Time period = settings.activation.period;
  if (schedule.at > settings.stop.rounds * period) {
    return fmt::format("it is due at round {:g}, and the run ends at round {}",
                       to_seconds(schedule.at) / to_seconds(period), settings.stop.rounds);
  }

  if (schedule.until_nodes && *schedule.until_nodes >= start.agents && !start.may_grow) {
    return fmt::format("its `until_nodes` is not below the {} agents that there are", start.agents);
  }
  return std::nullopt;
}

void warn_of_timing(const Settings& settings, Time latency, std::vector<std::string>& warnings) {
  latency += settings.network.jitter;
  if (const auto check = protocols::find_protocol(settings.protocol.name)->latency_warning) {
    if (std::string text = check(settings.protocol, latency); !text.empty())
      warnings.push_back(std::move(text));
  }
  const DetectionSettings& detection = settings.detection;
  if (detection.kind == Detection::heartbeat &&
      detection.timeout <= detection.interval + 2 * latency) {
    warnings.push_back(fmt::format(
        "detection.timeout ({:g} s) is within one interval and one round trip ({:g} s): live "
        "agents will be suspected",
        to_seconds(detection.timeout), to_seconds(detection.interval + 2 * latency)));
  }
}

void check_workload(const Settings& settings, std::size_t agents, const Names& names,
                    std::vector<std::string>& warnings) {
  const WorkloadSettings& workload = settings.workload.value();
  for (const std::string& name : workload.malicious_ids) {
    if (const auto id = names.find(name); id && names.is_starting(*id)) continue;
    refuse_at(workload.malicious_origin, "workload.malicious_ids: the topology has no agent '{}'",
              name);
  }
  if (const auto count = workload.malicious + workload.malicious_ids.size();
      count + 2 > agents && count > 0) {
    refuse_at(workload.malicious_origin,
              "{} malicious agents of {} leave fewer than two honest ones: "
              "lower workload.malicious",
              count, agents);
  }
  const Time period = settings.activation.period;
  if (workload.start >= settings.stop.rounds * period) {
    warnings.push_back(workload.start_origin.says(fmt::format(
        "the workload never runs: it starts at round {:g}, and the run ends at round {}",
        to_seconds(workload.start) / to_seconds(period), settings.stop.rounds)));
  }
}

std::unique_ptr<platform::Layout> layout_for(const Settings& settings,
                                             const formats::Topology& topology) {
  const auto* file = std::get_if<platform::PlatformFile>(&settings.network.latency);
  if (file == nullptr) return platform::make_star(settings.network, topology, settings.seed);
  // The file is tried out in a child process, which would inherit a used engine.
  platform::require_unused_engine();
  return platform::make_file_layout(*file, settings.seed);
}

/// Guard pages slow a large run down, and limit its growth. A verified run has them up to a larger
/// size than others.
StackGuards guards_for(const Settings& settings, std::size_t agents) {
  const auto foresees_joins = [](const Event& event) {
    return event.action->adds_agents() && !event.steered;
  };
  const bool guarded = agents <= (settings.observe.verify ? 10'000 : 200) &&
                       std::ranges::none_of(settings.events, foresees_joins);
  return guarded ? StackGuards::on : StackGuards::off;
}

void warn_of_graph(const Settings& settings, const analysis::Graph& graph,
                   std::vector<std::string>& warnings) {
  if (const std::size_t parts = analysis::components(graph).count(); parts > 1) {
    warnings.push_back(fmt::format(
        "the start graph is disconnected: it has {} components, which no protocol can join "
        "(topology.component = \"largest\" keeps one)",
        parts));
  }
  if (settings.observe.kirchhoff && graph.nodes() > analysis::max_kirchhoff_nodes) {
    warnings.push_back(fmt::format("the Kirchhoff index is left empty above {} agents",
                                   analysis::max_kirchhoff_nodes));
  }
}

}  // namespace

std::size_t most_agents(const Settings& settings, std::size_t starting_agents) {
  auto most = static_cast<double>(starting_agents);
  const Time end = settings.length().end;
  for (const Event& event : settings.events) {
    if (event.schedule.at <= end) most += event.action->most_growth(event.schedule, end);
  }
  return static_cast<std::size_t>(std::min<double>(most, AgentLimit(settings.actors).agents));
}

std::optional<std::string> check_event(const Event& event, const Settings& settings,
                                       const StartConditions& start) {
  const std::string objection = event.action->objection(start);
  if (!objection.empty()) throw InputError(event.origin, objection);
  const auto reason = why_idle(event, settings, start);
  return reason ? std::optional(event.origin.says("this event never happens: " + *reason)) : reason;
}

Setup preflight(const Settings& settings, formats::Topology topology) {
  const std::size_t agents = topology.graph.nodes();
  const AgentLimit limit(settings.actors, guards_for(settings, agents));
  if (agents == 0 || agents > limit.agents) {
    refuse_at({}, "a run has from 1 agent to {}, not {}", limit.text(), agents);
  }
  auto layout = layout_for(settings, topology);
  Setup setup{settings,
              std::move(layout),
              std::move(topology.graph),
              Names(std::move(topology.names)),
              limit,
              {agents, most_agents(settings, agents)}};
  setup.settings.protocol.healing.start_degree = analysis::degrees(setup.graph).mean;
  setup.may_grow = std::ranges::any_of(settings.events, &Action::adds_agents, &Event::action);
  const platform::Survey survey = setup.layout->survey(setup.headcount);
  setup.sites = survey.sites;
  setup.longest_latency = survey.longest_latency;

  std::vector<std::string>& warnings = setup.warnings = survey.notes;
  warn_of_graph(settings, setup.graph, warnings);
  warn_of_timing(settings, survey.longest_latency, warnings);
  if (settings.workload) check_workload(settings, agents, setup.names, warnings);
  const StartConditions start{agents, setup.may_grow, setup.names, setup.sites, limit};
  for (const Event& event : settings.events) {
    if (const auto warning = check_event(event, settings, start)) warnings.push_back(*warning);
  }
  std::ranges::copy(Liars(settings, setup.names, agents).warnings(), std::back_inserter(warnings));
  return setup;
}

}  // namespace rewire::agents
