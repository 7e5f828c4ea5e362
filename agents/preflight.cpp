#include "preflight.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "agents/workload/preflight.hpp"
#include "analysis/components.hpp"
#include "analysis/distances.hpp"
#include "limits.hpp"
#include "protocols/protocol.hpp"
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
  if (schedule.until && *schedule.until < schedule.at) return "its `until` is before its `at`";
  if (schedule.until_nodes && *schedule.until_nodes >= start.agents && !start.may_grow) {
    return fmt::format("its `until_nodes` is not below the {} agents that there are", start.agents);
  }
  return std::nullopt;
}

void warn_of_timing(const Settings& settings, Time latency, std::vector<std::string>& warnings) {
  latency += settings.network.jitter;
  if (protocols::find_protocol(settings.protocol.name)->matches_picks &&
      settings.protocol.options.contains("window")) {
    const Time window = settings.protocol.option<Time>("window");
    if (latency >= window) {
      warnings.push_back(fmt::format(
          "latencies of up to {:g} s reach protocol.window ({:g} s): such picks come too late to "
          "be matched, so raise the window",
          to_seconds(latency), to_seconds(window)));
    }
  }
  if (settings.protocol.name == "weave") {
    const Time limit = settings.protocol.option<Time>("handshake_timeout");
    if (limit > Time{} && limit / 6 <= latency) {
      warnings.push_back(fmt::format(
          "protocol.handshake_timeout ({:g} s) is within the three round trips of a handshake "
          "({:g} s): honest plans will be given up",
          to_seconds(limit), 6 * to_seconds(latency)));
    }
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

}  // namespace

bool has_joins(const Settings& settings) {
  return std::any_of(settings.events.begin(), settings.events.end(),
                     [](const Event& event) { return event.action->adds_agents(); });
}

platform::Headcount headcount(const Settings& settings, std::size_t agents) {
  double most = agents;
  const Time end = settings.stop.rounds * settings.activation.period;
  for (const Event& event : settings.events) {
    if (event.schedule.at <= end) most += event.action->most_growth(event.schedule, end);
  }
  return {agents,
          static_cast<std::size_t>(std::min<double>(most, AgentLimit(settings.actors).agents))};
}

std::vector<std::string> preflight(const Settings& settings, const analysis::Graph& graph,
                                   const Names& names, const platform::Survey& survey) {
  std::vector<std::string> warnings = survey.notes;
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
  warn_of_timing(settings, survey.longest_latency, warnings);
  if (settings.workload) check_workload(settings, graph.nodes(), names, warnings);
  const StartConditions start{graph.nodes(), has_joins(settings), names, survey.sites,

                              AgentLimit(settings.actors)};
  for (const Event& event : settings.events) {
    const std::string objection = event.action->objection(start);
    if (!objection.empty()) throw InputError(event.origin, objection);
    if (const auto reason = why_idle(event, settings, start)) {
      warnings.push_back(event.origin.says("this event never happens: " + *reason));
    }
  }
  return warnings;
}

}  // namespace rewire::agents
