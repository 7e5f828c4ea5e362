#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "agents/result_sink.hpp"
#include "measures.hpp"
#include "result_folder.hpp"

namespace rewire {

/// Writes events.csv. A row is complete only once the graph has recovered, which any number of
/// events may be waiting for. So events and the watch's findings go to a journal file as they
/// come, and are paired at the end.
class EventLog : public agents::ResultSink {
 public:
  EventLog(ResultFiles& files, Time period);

  void event(const agents::EventRecord& record) override;
  void turn(agents::Aim aim, Time time) override;
  void took_effect(agents::RowNumber row, Time time, bool was_split) override;
  void reading(agents::RowNumber row, double lambda2) override;
  /// Turns the journal into the file. A fault without a recovery waits until `end`.
  Recoveries close(Time end);

 private:
  void enter(std::string_view what, Time time, std::string value,
             std::vector<std::string> cells = {});

  ResultFiles& files_;
  Time period_;
  formats::OutputFile journal_;
  std::size_t rows_ = 0;
};

}  // namespace rewire
