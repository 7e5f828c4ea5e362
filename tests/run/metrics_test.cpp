#include "run/metrics.hpp"

#include <set>

#include <nlohmann/json.hpp>

#include "protocols/workloads/registry.hpp"
#include "run/results/catalogue.hpp"
#include "run/results/sample_table.hpp"
#include "scenario_text.hpp"

namespace rewire {
namespace {

/// A run that has every optional part, with the workload of this name.
RunSummary full_summary(const workloads::WorkloadInfo& workload) {
  RunSummary run;
  run.settings.activation.period = std::chrono::seconds(2);
  run.settings.observe.kirchhoff = run.settings.observe.diameter = true;
  run.settings.liars.emplace();
  run.settings.workload.emplace().kind = workload.name;
  run.outcome.last.time = std::chrono::seconds(3);
  run.outcome.last.lambda2 = 0.25;
  run.outcome.last.partitioned = true;
  run.outcome.watched.emplace();
  run.outcome.traffic_by_type["pick"] = {2, 112};
  run.outcome.operations["swap"].tried = 1;
  run.outcome.counters = {{"audits", 7}, {"nodes", 5}};
  run.outcome.workload.emplace().last.readings.resize(workload.figures.size(), {1.0});
  return run;
}

RunSummary full_summary() { return full_summary(workloads::known_workloads().front()); }

TEST_CASE("less is not called better for a count that is 0 in a network without agents") {
  for (const std::string name : {"components", "honest_components", "joining", "false_suspicions",
                                 "skipped_activations", "wrong_bans"}) {
    CHECK_MESSAGE(find_metric(name).value().better == Better::neither, name);
  }
}

TEST_CASE("docs/output.md names every metric") {
  const std::string manual = test::read_file(test::source_dir() / "docs/output.md");
  for (const MetricInfo& metric : known_metrics()) {
    // The manual gives a nested key by its object and its last part.
    const std::string first = metric.name.substr(0, metric.name.find('.'));
    const std::string last = metric.name.substr(metric.name.rfind('.') + 1);
    for (const std::string& part : {first, last}) {
      if (part != "*") CHECK_MESSAGE(manual.find("`" + part + "`") != manual.npos, metric.name);
    }
  }
}

TEST_CASE("every number of a summary is a metric with a label, and has its value by name") {
  for (const workloads::WorkloadInfo& workload : workloads::known_workloads()) {
    const RunSummary run = full_summary(workload);
    const nlohmann::json leaves = nlohmann::json::parse(summary_json(run)).flatten();
    Metrics written;
    for (const auto& leaf : leaves.items()) {
      std::string name = leaf.key().substr(1);
      std::replace(name.begin(), name.end(), '/', '.');
      const nlohmann::json& value = leaf.value();
      if (value.is_string()) continue;
      written[name] = value.is_null()      ? std::nullopt
                      : value.is_boolean() ? std::optional<double>(value.get<bool>())
                                           : std::optional(value.get<double>());
    }
    for (const char* other : {"format", "seed", "busiest_agent", "workload.censored"}) {
      CHECK(written.erase(other) == 1);
    }
    for (const auto& entry : written) {
      CHECK_MESSAGE(!find_metric(entry.first).value_or(MetricInfo()).label.empty(), entry.first);
    }
    CHECK(summary_metrics(run) == written);
  }
}

TEST_CASE("every column of samples.csv is a metric with a label, and has its value by name") {
  const RunSummary run = full_summary();
  const std::string header = samples_header(run.settings);
  CHECK(header.starts_with(
      "round,time,nodes,edges,min_degree,max_degree,mean_degree,components,lambda2,actions,"
      "messages,bytes,largest_component,lambda2_bound,kirchhoff,diameter,partitioned,robustness,"
      "liars,captured,honest_components,honest_lambda2"));
  const Metrics values = sample_metrics(run.outcome.last, run.settings);
  CHECK(values.size() == std::count(header.begin(), header.end(), ',') + 1);
  for (const auto& entry : values) {
    CHECK_MESSAGE(!find_metric(entry.first).value_or(MetricInfo()).label.empty(), entry.first);
  }
  CHECK(values.at("round") == 1.5);
  CHECK(values.at("lambda2") == 0.25);
  CHECK(values.at("partitioned") == 1);
  CHECK(values.at("diameter") == std::nullopt);
  CHECK(!sample_metrics({}, {}).contains("diameter"));
}

TEST_CASE("a counter without a row of its own goes into the family of counters") {
  RunSummary run = full_summary();
  const Metrics values = summary_metrics(run);
  CHECK(values.at("audits") == 7);
  CHECK(values.at("late_picks") == 0);
  CHECK(values.at("counters.nodes") == 5);
  CHECK(values.at("nodes") == 0);
  CHECK(!values.contains("counters.audits"));
  run.outcome.counters.erase("nodes");
  CHECK(!nlohmann::json::parse(summary_json(run)).contains("counters"));
}

TEST_CASE("a family's member is found with its own name and label") {
  const MetricInfo bytes = find_metric("message_types.dial.v2.bytes").value();
  CHECK(bytes.name == "message_types.dial.v2.bytes");
  CHECK(bytes.label == "Traffic of type dial.v2");
  CHECK(bytes.unit == Unit::bytes);
  CHECK(find_metric("workload.time_to_agree").value().censoring == Censoring::awaited);
  for (const char* name : {"", "message_types.bytes", "operations.swap.bytes", "workload.kind"}) {
    CHECK_MESSAGE(!find_metric(name), name);
  }
}

TEST_CASE("the catalogue repeats no name, label or place, and its limits are metrics of a sweep") {
  std::set<std::string> names;
  std::set<std::string> labels;
  for (const Metric& metric : catalogue()) {
    INFO(metric.name);
    CHECK(names.insert(metric.name).second);
    if (metric.sweep != 0) CHECK(labels.insert(metric.label).second);
    const bool has_limit =
        metric.censoring == Censoring::lower_limit ||
        (metric.censoring == Censoring::awaited && metric.needs != Needs::workload);
    CHECK(has_limit == !metric.limit.empty());
    if (has_limit) CHECK(catalogue_row(metric.limit).value().sweep > 0);
  }
  for (const auto place : {&Metric::samples, &Metric::sweep, &Metric::headline}) {
    int expected = 1;
    for (const Metric& metric : catalogue_by(place)) {
      if (metric.*place != Metric::by_name) CHECK_MESSAGE(metric.*place == expected++, metric.name);
    }
  }
}

}  // namespace
}  // namespace rewire
