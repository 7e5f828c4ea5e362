#include "sample_table.hpp"

#include <fmt/format.h>

#include "formats/text/numbers.hpp"
#include "measures.hpp"

namespace rewire {

std::string samples_header(const agents::Settings& settings) {
  const agents::ObserveSettings& observe = settings.observe;
  return fmt::format(
      "round,time,nodes,edges,min_degree,max_degree,mean_degree,components,lambda2,actions,"
      "messages,bytes,largest_component,lambda2_bound{}{},partitioned,robustness{}\n",
      observe.kirchhoff ? ",kirchhoff" : "", observe.diameter ? ",diameter" : "",
      settings.liars ? ",liars,captured,honest_components,honest_lambda2" : "");
}

std::string samples_row(const agents::Sample& sample, const agents::Settings& settings) {
  std::string row = fmt::format(
      "{},{},{},{},{},{},{},{},{},{},{},{},{},{}",
      formats::number_text(to_rounds(sample.time, settings.activation.period)),
      formats::number_text(to_seconds(sample.time)), sample.nodes, sample.edges, sample.min_degree,
      sample.max_degree, formats::number_text(sample.mean_degree), sample.components,
      formats::number_text(sample.lambda2), sample.actions, sample.messages, sample.bytes,
      sample.largest_component, formats::number_text(sample.lambda2_bound));
  if (settings.observe.kirchhoff)
    row += "," + (sample.kirchhoff ? formats::number_text(*sample.kirchhoff) : "");
  if (settings.observe.diameter)
    row += "," + (sample.diameter ? std::to_string(*sample.diameter) : "");
  row += fmt::format(",{:d},{}", sample.partitioned, sample.robustness());
  if (settings.liars) {
    const agents::HonestPart& honest = sample.honest;
    row += fmt::format(",{},{},{},{}", honest.liars,
                       honest.captured ? formats::number_text(*honest.captured) : "",
                       honest.components, formats::number_text(honest.lambda2));
  }
  return row + "\n";
}

}  // namespace rewire
