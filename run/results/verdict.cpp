#include "verdict.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "analysis/fiedler.hpp"
#include "protocols/workloads/registry.hpp"
#include "run/text/amounts.hpp"

namespace rewire {

// This namespace keeps the short names out of the files that are compiled together with this one.
namespace verdict_checks {
namespace {

/// Reads a summary. A metric without a value is NaN, for which no comparison holds, so a check
/// finds nothing in a run that did not measure what it needs.
class Facts {
 public:
  explicit Facts(const Metrics& summary)
      : summary_(summary), is_outdated_(!measures_working_graph(summary)) {}

  double operator[](std::string_view name) const {
    const auto found = summary_.find(name);
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    return found != summary_.end() ? found->second.value_or(none) : none;
  }
  bool has(std::string_view name) const { return !std::isnan((*this)[name]); }
  std::uint64_t count(std::string_view name) const {
    return (*this)[name] > 0 ? std::llround((*this)[name]) : 0;
  }
  std::string counted(std::string_view name, std::string_view noun) const {
    return rewire::counted(count(name), noun);
  }
  std::string brief(std::string_view name) const { return rewire::brief((*this)[name]); }
  bool is_outdated() const { return is_outdated_; }

 private:
  const Metrics& summary_;
  bool is_outdated_;
};

/// A check gives its sentence, or an empty one if it finds nothing.
using Finding = std::string;

/// Never rounds up to 100%, which would mean all.
std::string percent(double share) {
  const std::string text = fmt::format("{:.3g}%", 100 * share);
  return text == "100%" && share < 1 ? "over 99.9%" : text;
}

/// Version 1.1.0 shows a partition at the end only by certifying nothing for a λ2 above 0.
bool ends_partitioned(const Facts& run) {
  return run.is_outdated() && run["robustness"] == 0 && run["lambda2"] > 0;
}

bool ends_split(const Facts& run) {
  return run["components"] > 1 || run["honest_components"] > 1 || ends_partitioned(run);
}

Finding deserted(const Facts& run) {
  if (!run.has("nodes")) return "";
  const std::uint64_t left = run.count("nodes") - std::min(run.count("liars"), run.count("nodes"));
  const char* noun = run["liars"] > 0 ? "honest agent" : "agent";
  if (left == 0) return fmt::format("No {} is left.", noun);
  const double lost = run["removed"] - run["returned"] - run["joined"];
  // With k agents or fewer nobody can have k neighbours, so a smaller loss is enough.
  const double most_lost = run["nodes"] * (run["nodes"] <= run["k"] ? 1 : 9);
  if (left > 1 && !(lost >= most_lost)) return "";
  return fmt::format("Only {} {} left.", counted(left, noun), left == 1 ? "is" : "are");
}

Finding honest_split(const Facts& run) {
  if (!(run["liars"] > 0 && run["honest_components"] > 1)) return "";
  return fmt::format("Without the liars, the {} are split into {}.",
                     counted(run.count("nodes") - run.count("liars"), "honest agent"),
                     run.counted("honest_components", "component"));
}

/// Liars that are no better linked than others hold their share of the agents, give or take a bit.
Finding captured(const Facts& run) {
  const double fair = run["liars"] / run["nodes"];
  if (!(run["captured"] > std::min(std::max(1.5 * fair, fair + 0.05), 0.5))) return "";
  return fmt::format(
      "Liars have captured {} of the honest agents' links, and are {} of the agents.",
      percent(run["captured"]), percent(fair));
}

Finding split(const Facts& run) {
  if (run["components"] > 1) {
    return fmt::format("The network is split into {}; the largest has {} of {}.",
                       run.counted("components", "component"),
                       grouped(run.count("largest_component")), run.counted("nodes", "agent"));
  }
  return ends_partitioned(run) ? "The network is split by a partition." : "";
}

Finding shut_out(const Facts& run) {
  // Earlier versions do not tell these from the few joiners that have only just come.
  const bool many_wait = run.is_outdated() && run["joining"] > 0.05 * run["nodes"];
  if (!many_wait && !(run["shut_out"] > 0)) return "";
  return run.counted(many_wait ? "joining" : "shut_out", "joiner") + " did not get in.";
}

Finding jammed(const Facts& run) {
  const bool has_backlog = run["backlog_time"] > run["time"] / run["rounds"];
  const std::string backlog =
      fmt::format("a backlog of {} had waited for up to {} s at the end.",
                  bytes_text(run.count("backlog_bytes")), run.brief("backlog_time"));
  if (!(run["time_jammed"] > 0)) return has_backlog ? "Links are jammed: " + backlog : "";
  return fmt::format("Links were jammed or dead for {} of {} s{}", run.brief("time_jammed"),
                     run.brief("time"), has_backlog ? "; " + backlog : ".");
}

Finding edges_down(const Facts& run) {
  if (!(run["edges_down"] > 0)) return "";
  return fmt::format("{} that the agents list can carry no message.",
                     run.counted("edges_down", "edge"));
}

/// A run that is over within a few rounds has had no time for anything.
Finding too_far(const Facts& run) {
  if (!(2 * run["longest_latency"] > run["time"] && run["rounds"] >= 10)) return "";
  return fmt::format("Latencies reach {} s, so some round trips take longer than the whole run.",
                     run.brief("longest_latency"));
}

Finding lossy(const Facts& run) {
  if (!(run["retransmissions"] > run["messages"] / 2)) return "";
  return fmt::format("{} of the messages were lost ones that had to be sent again.",
                     percent(run["retransmissions"] / run["messages"]));
}

/// In a very short run the first operations are still under way.
Finding stalled(const Facts& run) {
  if (!(run["operations_done"] == 0 && run["operations_tried"] > 0 && run["rounds"] >= 10))
    return "";
  return fmt::format("Of {} that the protocol tried, none was done.",
                     run.counted("operations_tried", "operation"));
}

Finding skipping(const Facts& run) {
  // Earlier versions did not count the activations, but an agent has at most about one a round.
  const bool is_counted = run.has("activations");
  const double all =
      is_counted ? run["activations"] : run["rounds"] * (run["nodes"] + run["removed"]);
  if (!(run["skipped_activations"] > all / 2)) return "";
  return fmt::format(
      "{}{} of the activations were skipped, as the agent was still at its last one.",
      is_counted ? "" : "At least ", percent(run["skipped_activations"] / all));
}

Finding invalid(const Facts& run) {
  if (run["workload.validity"] != 0) return "";
  return "Validity was broken: an honest value left the range of the honest starting values.";
}

Finding split_earlier(const Facts& run) {
  if (ends_split(run) || run["nodes"] < 2) return "";
  if (run["first_disconnected_round"] == 0) return "The network was split at the start.";
  if (run.has("first_disconnected_round")) {
    if (!run.has("first_disconnected_time")) return "The network split, and is connected again.";
    return fmt::format("The network split at {} s, and is connected again.",
                       run.brief("first_disconnected_time"));
  }
  if (!(run["time_partitioned"] > 0)) return "";
  return fmt::format("A partition split the network for {} s.", run.brief("time_partitioned"));
}

/// The paper's rules may settle at a degree of k + 2.
bool is_far_above_k(const Facts& run, double degree) {
  return degree > std::max(1.5 * run["k"], run["k"] + 2);
}

bool is_as_dense_as_the_start(const Facts& run, double degree) {
  return degree <= 1.1 * run["mean_degree_start"];
}

Finding dense(const Facts& run) {
  const auto has_grown = [&](double degree) {
    return is_far_above_k(run, degree) && !is_as_dense_as_the_start(run, degree);
  };
  if (has_grown(run["mean_degree"])) {
    return fmt::format("The mean degree is {}, far above k = {}, so λ2 is bought with edges.",
                       run.brief("mean_degree"), run.count("k"));
  }
  // Healing overshoots for a few rounds, which is no trouble unless it goes far.
  if (!has_grown(run["mean_degree_max"]) || run["mean_degree_max"] <= 2 * run["k"]) return "";
  return fmt::format("The mean degree rose to {} on the way, far above the final k = {}.",
                     run.brief("mean_degree_max"), run.count("k"));
}

Finding dense_start(const Facts& run) {
  const double degree = run["mean_degree"];
  if (!is_far_above_k(run, degree) || !is_as_dense_as_the_start(run, degree)) return "";
  return fmt::format(
      "The start graph had a mean degree of {}, and it is still {}, far above k = {}.",
      run.brief("mean_degree_start"), run.brief("mean_degree"), run.count("k"));
}

/// A flood through a healthy graph that changes can miss the odd agent.
Finding missed_agents(const Facts& run) {
  if (!(run["workload.reliability"] < 0.999 || run["workload.reliability_min"] < 0.9)) return "";
  return fmt::format("Broadcasts missed agents: they reached {} on average, and the worst {}.",
                     percent(run["workload.reliability"]),
                     percent(run["workload.reliability_min"]));
}

Finding no_agreement(const Facts& run) {
  // Only push-sum and W-MSR have these two metrics. A user's workload may have an `error` too.
  const bool must_converge = run.has("workload.mass_lost") || run["workload.validity"] == 1;
  if (!must_converge || !run.has("workload.error")) return "";
  if (run.has("workload.time_to_tolerance") || run.has("workload.time_to_agree")) return "";
  return fmt::format("The workload did not converge: its error ended at {}.",
                     run.brief("workload.error"));
}

bool ends_below_bound(const Facts& run) {
  const double lambda2 = run[run["liars"] > 0 ? "honest_lambda2" : "lambda2"];
  return lambda2 < run["lambda2_bound"] && !analysis::reaches(lambda2, run["lambda2_bound"]);
}

Finding below_bound(const Facts& run) {
  if (ends_split(run) || run["nodes"] < 2 || !ends_below_bound(run)) return "";
  const bool with_liars = run["liars"] > 0;
  return fmt::format(
      "{} ended at {}, below the bound of {}.", with_liars ? "The honest agents' λ2" : "λ2",
      run.brief(with_liars ? "honest_lambda2" : "lambda2"), run.brief("lambda2_bound"));
}

Finding unrecovered(const Facts& run) {
  if (!(run["events_unrecovered"] > 0)) return "";
  return fmt::format(
      "The network had not recovered from {} of {}.", grouped(run.count("events_unrecovered")),
      run.has("faults") ? run.counted("faults", "fault") : run.counted("events", "event"));
}

/// The way up to the bound is no trouble, so only the time after it counts.
Finding mostly_below_bound(const Facts& run) {
  const double below = run["time_below_bound"] - run["bound_time"];
  const double since = run["time"] - run["bound_time"];
  if (ends_split(run) || ends_below_bound(run) || !(since > 0 && below > since / 2)) return "";
  return fmt::format("After first reaching the bound, the network was below it for {} of the time.",
                     percent(std::min(below / since, 1.0)));
}

Finding unmeasured_workload(const Facts& run) {
  if (run["workload.duration"] == 0) return "The run ended before the workload began.";
  const double open = run["workload.broadcasts_open"];
  const double judged = run["workload.broadcasts"];
  // The last one or two are always under way, however short the run.
  if (!(open > judged || (open > 2 && open > most_open_unremarked * (open + judged)))) return "";
  return fmt::format(
      "Many broadcasts were still open at the end, and are in no metric: {} of {}.",
      grouped(run.count("workload.broadcasts_open")),
      grouped(run.count("workload.broadcasts_open") + run.count("workload.broadcasts")));
}

Finding outdated(const Facts& run) {
  if (!run.is_outdated()) return "";
  return "A version before 1.2.0 made this run, so its metrics count edges that carried nothing.";
}

struct Check {
  Trouble trouble;
  std::string_view name;
  Finding (*find)(const Facts&);
};

constexpr std::array checks = {
    Check{Trouble::deserted, "hardly an agent left", deserted},
    Check{Trouble::honest_split, "honest agents split", honest_split},
    Check{Trouble::captured, "links captured by liars", captured},
    Check{Trouble::split, "split at the end", split},
    Check{Trouble::shut_out, "joiners shut out", shut_out},
    Check{Trouble::jammed, "links jammed", jammed},
    Check{Trouble::edges_down, "edges down", edges_down},
    Check{Trouble::too_far, "latency too long for the run", too_far},
    Check{Trouble::lossy, "most messages lost", lossy},
    Check{Trouble::stalled, "no operation done", stalled},
    Check{Trouble::skipping, "most activations skipped", skipping},
    Check{Trouble::invalid, "validity broken", invalid},
    Check{Trouble::split_earlier, "split for a time", split_earlier},
    Check{Trouble::dense, "mean degree far above k", dense},
    Check{Trouble::missed_agents, "broadcasts missed agents", missed_agents},
    Check{Trouble::no_agreement, "workload did not converge", no_agreement},
    Check{Trouble::below_bound, "below the bound at the end", below_bound},
    Check{Trouble::unrecovered, "faults without recovery", unrecovered},
    Check{Trouble::mostly_below_bound, "mostly below the bound", mostly_below_bound},
    Check{Trouble::unmeasured_workload, "workload hardly measured", unmeasured_workload},
    Check{Trouble::dense_start, "start graph far denser than k", dense_start},
    Check{Trouble::outdated, "made before version 1.2.0", outdated}};
static_assert(std::ranges::is_sorted(checks, {}, &Check::trouble));

std::string_view name_of(Trouble trouble) {
  return checks.at(static_cast<std::size_t>(trouble)).name;
}

}  // namespace
}  // namespace verdict_checks

bool measures_working_graph(const Metrics& summary) {
  const auto found = summary.find("edges_down");
  return found != summary.end() && found->second.has_value();
}

bool is_own_bound(double bound, double k) {
  return k >= 1 && std::abs(bound - analysis::lambda2_bound(k)) > 1e-6;
}

std::vector<Concern> concerns_of(const Metrics& summary) {
  const verdict_checks::Facts run(summary);
  std::vector<Concern> concerns;
  for (const verdict_checks::Check& check : verdict_checks::checks) {
    if (std::string text = check.find(run); !text.empty())
      concerns.push_back({check.trouble, std::move(text)});
  }
  return concerns;
}

void TroubleTally::add(const std::vector<Concern>& of_one_run) {
  ++runs_;
  for (const Concern& concern : of_one_run) ++counts_[concern.trouble];
}

void TroubleTally::add(const TroubleTally& other) {
  runs_ += other.runs_;
  for (const auto& [trouble, count] : other.counts_) counts_[trouble] += count;
}

std::string TroubleTally::cell() const {
  constexpr std::size_t most_named = 2;
  std::vector<std::string> parts;
  for (const auto& [trouble, count] : counts_) {
    if (parts.size() == most_named) {
      parts.push_back(fmt::format("+{}", counts_.size() - most_named));
      break;
    }
    parts.push_back(fmt::format("{} {}/{}", verdict_checks::name_of(trouble), count, runs_));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::vector<std::string> TroubleTally::sentences() const {
  std::vector<std::string> all;
  all.reserve(counts_.size());
  for (const auto& [trouble, count] : counts_) {
    all.push_back(fmt::format("{} of {}: {}.", grouped(count), counted(runs_, "run"),
                              verdict_checks::name_of(trouble)));
  }
  return all;
}

std::vector<Metric> headline_metrics(bool with_liars) {
  std::vector<Metric> metrics = catalogue_by(&Metric::headline);
  std::erase_if(metrics, [&](const Metric& metric) {
    return with_liars ? metric.counts_liars : metric.needs == Needs::liars;
  });
  return metrics;
}

std::vector<Metric> headline_metrics(const agents::Settings& settings) {
  std::vector<Metric> metrics = headline_metrics(settings.liars.has_value());
  std::erase_if(metrics, [&](const Metric& metric) {
    if (!is_met(metric.needs, settings)) return true;
    if (metric.needs != Needs::workload) return false;
    return std::ranges::none_of(
        workloads::find_workload(settings.workload.value().kind)->figures,
        [&](const auto& declared) { return "workload." + declared.name == metric.name; });
  });
  return metrics;
}

}  // namespace rewire
