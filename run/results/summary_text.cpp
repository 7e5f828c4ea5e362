#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "run/scenario/names.hpp"
#include "run/text/amounts.hpp"
#include "summary.hpp"
#include "verdict.hpp"
#include "workload_text.hpp"

namespace rewire {
namespace {

double rounds_of(Time time, const RunSummary& summary) {
  return to_rounds(time, summary.settings.activation.period);
}

std::string ending_text(const RunSummary& summary, double rounds_run) {
  const agents::StopSettings& stop = summary.settings.stop;
  const std::string rounds = rounds_run == std::floor(rounds_run)
                                 ? counted(static_cast<std::uint64_t>(rounds_run), "round")
                                 : brief(rounds_run) + " rounds";
  switch (summary.outcome.stop_reason) {
    case agents::StopReason::interrupted:
      return "was interrupted after " + rounds;
    case agents::StopReason::disconnected:
      return "stopped at its first split, after " + rounds;
    case agents::StopReason::rounds:
      if (stop.when == agents::Goal::never) return "ran for " + rounds;
      if (stop.when == agents::Goal::disconnected) return "ran for " + rounds + " without a split";
      return fmt::format("did not reach \"{}\" in {}", name_of(stop.when, stop_goals), rounds);
    default:
      return fmt::format("reached \"{}\" after {}", name_of(stop.when, stop_goals), rounds);
  }
}

/// For example: "80 of 100 rounds".
std::string share_text(Time part, Time whole, const RunSummary& summary) {
  return fmt::format("{} of {} rounds", brief(rounds_of(part, summary)),
                     brief(rounds_of(whole, summary)));
}

/// Without liars, the honest agents' graph is the whole one.
std::string lambda2_text(const RunSummary& summary) {
  const agents::Sample& last = summary.outcome.last;
  const agents::HonestPart& honest = last.honest;
  const bool is_above =
      honest.components == 1 && analysis::reaches(honest.lambda2, last.lambda2_bound);
  std::string text =
      fmt::format("{:.4g}{}, {} the bound of {:.4g} {}", honest.lambda2,
                  honest.liars > 0 ? " among the honest agents" : "", is_above ? "above" : "below",
                  last.lambda2_bound,
                  is_own_bound(last.lambda2_bound, last.k) ? "from observe.bound"
                                                           : fmt::format("for k = {}", last.k));
  const auto& watched = summary.outcome.watched;
  if (!watched || honest.liars > 0) return text;
  return text + fmt::format("; lowest {:.4g}", watched->lambda2_min);
}

std::string bound_text(const agents::Watched& watched, const RunSummary& summary) {
  if (!watched.first_above_bound) return "never above it";
  if (watched.time_below_bound == Time::zero()) return "never below it";
  const agents::Outcome& outcome = summary.outcome;
  std::string text =
      "below it for " + share_text(watched.time_below_bound, outcome.counted_until, summary);
  if (outcome.counted_until > outcome.last.time) text += ", with those after the split";
  const Time first = watched.first_above_bound->time;
  if (first == Time::zero()) return text;
  return text + "; first above at round " + brief(rounds_of(first, summary));
}

std::string recovery_text(const Recoveries& recoveries) {
  const char* at_least = recoveries.unrecovered > 0 ? "at least " : "";
  const double mean = recoveries.total_seconds / static_cast<double>(recoveries.faults);
  std::string text = fmt::format("mean {0}{1} s, longest {0}{2} s", at_least, brief(mean),
                                 brief(to_seconds(recoveries.longest)));
  if (const auto median = recoveries.median.value) text += ", median " + brief(*median) + " s";
  return text + ", of " + counted(recoveries.faults, "fault");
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

/// The certificate says nothing of how many of an agent's neighbours are malicious in fact.
std::string robustness_text(const RunSummary& summary) {
  const agents::Sample& last = summary.outcome.last;
  const std::size_t robustness = last.robustness();
  std::string text = certificate_text(robustness);
  if (robustness == 0) return text;
  constexpr std::string_view indent = "\n           ";
  if (last.honest.liars > 0)
    text.append(indent).append("that is of the honest agents' graph, without the links to liars");
  const auto& workload = summary.settings.workload;
  const std::size_t malicious =
      workload ? std::max(workload->malicious, workload->malicious_ids.size()) : 0;
  if (malicious <= analysis::tolerated_malicious(robustness)) return text;
  return fmt::format(
      "{}{}the workload has {}, so an honest one may have more than that as neighbours", text,
      indent, counted(malicious, "malicious agent"));
}

std::string split_text(const RunSummary& summary) {
  const agents::Outcome& outcome = summary.outcome;
  if (!outcome.first_split) return "never";
  std::string text =
      fmt::format("first at round {:.7g}", rounds_of(outcome.first_split->time, summary));
  if (outcome.first_split->removed > 0) {
    text += fmt::format(", with {} removed", counted(outcome.first_split->removed, "agent"));
  }
  if (outcome.time_partitioned == Time::zero()) return text;
  return text + "; cut off by a partition for " +
         share_text(outcome.time_partitioned, outcome.last.time, summary);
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
  std::string text = grouped(honest.liars);
  if (honest.captured) {
    text += fmt::format(", which hold {:.3g}% of the honest agents' links", 100 * *honest.captured);
  }
  return text + fmt::format("; the lines below count them, and λ2 is then {:.4g}", last.lambda2);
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
  const Metrics metrics = summary_metrics(summary);
  std::string text = fmt::format("{} {} ({} of wall time).\n", summary.settings.protocol.name,
                                 ending_text(summary, metrics.at("rounds").value_or(0)),
                                 duration_text(summary.wall_seconds));
  for (const Concern& concern : concerns_of(metrics)) text += "  ! " + concern.text + "\n";
  text += "  λ2       " + lambda2_text(summary) + "\n";
  text += "  robust   " + robustness_text(summary) + "\n";
  text += "  split    " + split_text(summary) + "\n";
  if (summary.settings.liars) text += "  liars    " + liars_text(outcome.last) + "\n";
  if (outcome.watched) {
    const char* whose = outcome.last.honest.liars > 0 ? "with the liars, " : "";
    text += fmt::format("  bound    {}{}\n", whose, bound_text(*outcome.watched, summary));
  }
  if (outcome.watched && summary.measures.recoveries.faults > 0) {
    text += "  recovery " + recovery_text(summary.measures.recoveries) + "\n";
  }
  text += "  graph    " + graph_text(outcome.last) + "\n";
  if (outcome.turnover.removed + outcome.turnover.joined > 0)
    text += "  agents   " + population_text(outcome) + "\n";
  const auto audits = outcome.counters.find("audits");
  if (audits != outcome.counters.end() && audits->second > 0)
    text += "  audits   " + audits_text(audits->second, outcome) + "\n";
  text += "  traffic  " + traffic_text(outcome) + "\n";
  return outcome.workload ? text + workload_text(summary) : text;
}

}  // namespace rewire
