#include <nlohmann/json.hpp>

#include "analysis/robustness.hpp"
#include "findings.hpp"
#include "run/scenario/names.hpp"
#include "run/version.hpp"

namespace rewire::app {
namespace {

using FindingsJson = nlohmann::ordered_json;

template <class Number>
FindingsJson metric_or_null(const std::optional<Number>& metric) {
  return metric ? FindingsJson(*metric) : FindingsJson();
}

void add_graph_metrics(FindingsJson& json, const GraphMetrics& metrics) {
  json["nodes"] = metrics.nodes;
  json["edges"] = metrics.edges;
  json["components"] = metrics.components;
  json["min_degree"] = metrics.degrees.least;
  json["max_degree"] = metrics.degrees.most;
  json["mean_degree"] = metrics.degrees.mean;
  json["lambda2"] = metrics.lambda2;
  json["lambda2_bound"] = metrics.lambda2_bound;
  json["robustness"] = analysis::certified_robustness(metrics.lambda2);
  json["kirchhoff"] = metric_or_null(metrics.kirchhoff);
  json["diameter"] = metric_or_null(metrics.diameter);
}

FindingsJson law_fit_json(const std::optional<analysis::LawFit>& fit) {
  FindingsJson json;
  if (!fit) return json;
  json["scale"] = fit->scale;
  json["distance"] = fit->distance;
  json["outside"] = fit->outside;
  for (std::size_t bin = 0; bin < fit->density.size(); ++bin) {
    json["bins"].push_back({{"centre", analysis::bin_centre(bin, fit->density.size())},
                            {"density", fit->density[bin]},
                            {"law", fit->expected[bin]}});
  }
  return json;
}

}  // namespace

std::string findings_json(const Findings& findings) {
  FindingsJson json;
  json["format"] = file_format;
  add_graph_metrics(json, findings.whole);
  add_graph_metrics(json["largest"], findings.largest);
  json["cut"] = {{"positive", findings.cut.positive},
                 {"negative", findings.cut.negative},
                 {"zero", findings.cut.zero},
                 {"edges", findings.cut.edges}};
  for (const Ranking& ranking : findings.rankings) {
    json["victims"][std::string(name_of(ranking.target, attack_targets))] = ranking.ids;
  }
  json["betweenness_sampled"] = findings.rankings.back().sampled;
  json["notes"] = findings.notes;
  json["skipped"] = FindingsJson::object();
  for (const Skipped& skipped : findings.skipped) json["skipped"][skipped.metric] = skipped.reason;
  for (const FiedlerEntry& entry : findings.fiedler_vector) {
    json["fiedler"].push_back({{"id", entry.id}, {"value", entry.value}});
  }
  if (findings.spectrum) {
    json["spectrum"]["kesten_mckay"] = law_fit_json(findings.spectrum->kesten_mckay);
    json["spectrum"]["semicircle"] = law_fit_json(findings.spectrum->semicircle);
    json["spectrum"]["eigenvalues"] = findings.spectrum->eigenvalues;
  }
  return json.dump(2, ' ', false, FindingsJson::error_handler_t::replace) + "\n";
}

}  // namespace rewire::app
