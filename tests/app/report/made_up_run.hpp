#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "tests/support/files.hpp"

namespace rewire::test {

struct MadeUpSample {
  double round = 0;
  double lambda2 = 0;
  double actions = 0;
};

/// Writes the files of a run that took these samples, with two seconds to a round and a bound of 2.
inline std::filesystem::path made_up_run(const Scratch& scratch, const std::string& name,
                                         const std::vector<MadeUpSample>& samples,
                                         const std::string& event_rows = "",
                                         const std::string& stop_reason = "rounds") {
  std::string table =
      "round,time,nodes,min_degree,max_degree,lambda2,actions,messages,bytes,lambda2_bound\n";
  for (const MadeUpSample& sample : samples) {
    table += fmt::format("{},{},10,3,4,{},{},0,0,2\n", sample.round, 2 * sample.round,
                         sample.lambda2, sample.actions);
  }
  std::filesystem::create_directories(scratch.path() / name);
  scratch.write(name + "/samples.csv", table);
  scratch.write(name + "/events.csv",
                "round,time,kind,event,count,agents,detail,recovery_time\n" + event_rows);
  scratch.write(name + "/summary.json", R"({"format": 1, "protocol": "none", "rounds": 1,
      "nodes": 10, "message_types": {}, "operations": {}, "stop_reason": ")" +
                                            stop_reason + "\"}");
  return scratch.path() / name;
}

/// The data that a report embeds.
inline nlohmann::json page_data(const std::filesystem::path& page) {
  const std::string html = read_file(page);
  const std::string opening = R"(id="data">)";
  const std::size_t start = html.find(opening) + opening.size();
  return nlohmann::json::parse(html.substr(start, html.find("</script>", start) - start));
}

}  // namespace rewire::test
