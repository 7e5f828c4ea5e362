#include <fmt/core.h>

#include "run/scenario/names.hpp"
#include "run/text/amounts.hpp"
#include "summary.hpp"
#include "workload_text.hpp"

namespace rewire {
namespace {

std::string ending_text(const RunSummary& summary) {
  const agents::StopSettings& stop = summary.settings.stop;
  const std::string rounds = counted(summary.outcome.rounds, "round");
  switch (summary.outcome.stop_reason) {
    case agents::StopReason::interrupted:
      return "was interrupted after " + rounds;
    case agents::StopReason::rounds:
      if (stop.when == agents::Goal::never) return "ran for " + rounds;
      return fmt::format("did not reach \"{}\" in {}", name_of(stop.when, stop_goals), rounds);
    default:
      return fmt::format("reached \"{}\" after {}", name_of(stop.when, stop_goals), rounds);
  }
}

double rounds_of(Time time, const RunSummary& summary) {
  return to_rounds(time, summary.settings.activation.period);
}

/// For example: "80 of 100 rounds".
std::string share_of_run(Time time, const RunSummary& summary) {
  return fmt::format("{} of {} rounds", brief(rounds_of(time, summary)),
                     brief(rounds_of(summary.outcome.last.time, summary)));
}

std::string lambda2_text(const RunSummary& summary) {
  const agents::Sample& last = summary.outcome.last;
  const char* side = last.partitioned                   ? "but partitioned, and so below"
                     : last.reaches(last.lambda2_bound) ? "above"
                                                        : "below";
  const std::string text = fmt::format("{:.4g}, {} the bound of {:.4g} for k = {}", last.lambda2,
                                       side, last.lambda2_bound, last.k);
  const auto& watched = summary.outcome.watched;
  return watched ? text + fmt::format("; lowest {:.4g}", watched->lambda2_min) : text;
}

std::string bound_text(const agents::Watched& watched, const RunSummary& summary) {
  if (!watched.first_above_bound) return "never above it";
  if (watched.time_below_bound == Time::zero()) return "never below it";
  std::string text = "below it for " + share_of_run(watched.time_below_bound, summary);
  const Time first = watched.first_above_bound->time;
  if (first == Time::zero()) return text;
  return text + "; first above at round " + brief(rounds_of(first, summary));
}

std::string recovery_text(const Recoveries& recoveries) {
  const char* at_least = recoveries.unrecovered > 0 ? "at least " : "";
  const double mean = recoveries.total_seconds / static_cast<double>(recoveries.events);
  std::string text = fmt::format("mean {0}{1} s, longest {0}{2} s", at_least, brief(mean),
                                 brief(to_seconds(recoveries.longest)));
  if (const auto median = recoveries.median.value) text += ", median " + brief(*median) + " s";
  const std::string events = counted(recoveries.events, "event");
  if (recoveries.unrecovered == 0) return text + ", of " + events;
  return text +
         fmt::format("; {} of {} had not recovered", grouped(recoveries.unrecovered), events);
}

std::string graph_text(const agents::Sample& last) {
  const std::string degrees =
      last.min_degree == last.max_degree
          ? fmt::format("all of degree {}", last.min_degree)
          : fmt::format("degrees {} to {}", last.min_degree, last.max_degree);
  if (last.nodes == 0) return "no agent is left";
  return fmt::format("{}, {}, {}", counted(last.nodes, "agent"), counted(last.edges, "edge"),
                     degrees);
}

std::string robustness_text(const agents::Sample& last) {
  return last.partitioned ? "nothing is certified across a partition"
                          : certificate_text(last.lambda2);
}

std::string split_text(const RunSummary& summary) {
  const agents::Outcome& outcome = summary.outcome;
  std::string text;
  if (outcome.time_partitioned > Time::zero() || outcome.last.partitioned) {
    text = "cut off by a partition for " + share_of_run(outcome.time_partitioned, summary);
  }
  if (!outcome.first_split) return text.empty() ? "never" : text;
  text += fmt::format("{}first at round {:.7g}", text.empty() ? "" : "; the graph itself ",
                      rounds_of(outcome.first_split->time, summary));
  if (outcome.first_split->removed > 0) {
    text += fmt::format(", with {} removed", counted(outcome.first_split->removed, "agent"));
  }
  if (outcome.last.components == 1) return text + "; connected at the end";
  return text + fmt::format("; {} at the end, the largest of {}",
                            counted(outcome.last.components, "component"),
                            counted(outcome.last.largest_component, "agent"));
}

std::string population_text(const agents::Outcome& outcome) {
  std::string text = grouped(outcome.turnover.removed) + " attacked, crashed or left";
  if (outcome.turnover.returned > 0)
    text += fmt::format(", {} came back", grouped(outcome.turnover.returned));
  if (outcome.turnover.joined > 0)
    text += fmt::format(", {} joined", grouped(outcome.turnover.joined));
  if (outcome.joining > 0)
    text += fmt::format("; {} not in the graph yet", grouped(outcome.joining));
  return text;
}

std::string liars_text(const agents::Sample& last) {
  const agents::HonestPart& honest = last.honest;
  std::string text = grouped(honest.liars) + ", counted in the lines above";
  if (honest.captured) {
    text += fmt::format(", hold {:.3g}% of the honest agents' links", 100 * *honest.captured);
  }
  return text + fmt::format("\n  honest   {} in {}, λ2 {:.4g}",
                            counted(last.nodes - honest.liars, "agent"),
                            counted(honest.components, "component"), honest.lambda2);
}

std::string audits_text(std::uint64_t audits, const agents::Outcome& outcome) {
  return fmt::format("{}, and {}, {} of them wrong", grouped(audits), counted(outcome.bans, "ban"),
                     grouped(outcome.wrong_bans));
}

std::string traffic_text(const agents::Outcome& outcome) {
  std::string text =
      fmt::format("{} ({}) for {}", counted(outcome.last.messages, "message"),
                  bytes_text(outcome.last.bytes), counted(outcome.last.actions, "action"));
  if (outcome.retransmissions > 0) {
    text += fmt::format("; {} sent again", grouped(outcome.retransmissions));
  }
  if (outcome.false_suspicions > 0)
    text += "; " + counted(outcome.false_suspicions, "false suspicion");
  return text;
}

}  // namespace

std::string summary_text(const RunSummary& summary) {
  const agents::Outcome& outcome = summary.outcome;
  std::string text = fmt::format("{} {} ({} of wall time).\n", summary.settings.protocol.name,
                                 ending_text(summary), duration_text(summary.wall_seconds));
  text += "  λ2       " + lambda2_text(summary) + "\n";
  if (outcome.watched) text += "  bound    " + bound_text(*outcome.watched, summary) + "\n";
  if (outcome.watched && summary.measures.recoveries.events > 0) {
    text += "  recovery " + recovery_text(summary.measures.recoveries) + "\n";
  }
  text += "  graph    " + graph_text(outcome.last) + "\n";
  text += "  robust   " + robustness_text(outcome.last) + "\n";
  text += "  split    " + split_text(summary) + "\n";
  if (outcome.turnover.removed + outcome.turnover.joined > 0)
    text += "  agents   " + population_text(outcome) + "\n";
  if (summary.settings.liars) text += "  liars    " + liars_text(outcome.last) + "\n";
  const auto audits = outcome.counters.find("audits");
  if (audits != outcome.counters.end() && audits->second > 0)
    text += "  audits   " + audits_text(audits->second, outcome) + "\n";
  text += "  traffic  " + traffic_text(outcome) + "\n";
  return outcome.workload ? text + workload_text(summary) : text;
}

}  // namespace rewire
