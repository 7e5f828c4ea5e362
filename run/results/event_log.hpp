#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "agents/result_sink.hpp"
#include "formats/text/output_file.hpp"
#include "measures.hpp"

namespace rewire {

/// Writes events.csv. A row is complete only once the graph has recovered, which any number of
/// events may be waiting for. So events and the watch's findings go to a journal on disk as they
/// come, and are paired at the end.
class EventLog : public agents::ResultSink {
 public:
  EventLog(std::filesystem::path path, Time period);

  void event(const agents::EventRecord& record) override;
  void turn(agents::Aim aim, Time time) override;
  void reading(Time time, double lambda2) override;
  void joiners_in(Time time, Time came_before) override;
  /// Turns the journal into the file. `end` is when the run stopped.
  Recoveries close(Time end);

 private:
  void enter(std::string_view what, Time time, std::string value,
             std::vector<std::string> cells = {});

  std::filesystem::path path_;
  Time period_;
  formats::OutputFile journal_;
};

}  // namespace rewire
