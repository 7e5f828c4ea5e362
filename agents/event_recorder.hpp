#pragma once

#include "agents/observer/observer.hpp"
#include "agents/script/event_context.hpp"

namespace rewire::agents {

/// Passes the script's rows on to the fingerprint, the observer and the sink.
class EventRecorder : public ScriptLog {
 public:
  EventRecorder(const Names& names, RunCounters& counters, Observer& observer, ResultSink& sink)
      : names_(names), counters_(counters), observer_(observer), sink_(sink) {}

  void happened(Time time, std::size_t source, RowKind kind, const Ids& ids,
                std::string detail) override {
    EventRecord entry{time, kind, source, {}, std::move(detail)};
    for (const AgentId id : ids) {
      entry.agents.push_back(names_.of(id));
      counters_.happened(time, mix(kind.code, number(id)));
    }
    observer_.note_row(source, kind.effect, ids);
    sink_.event(entry);
  }

  void warn(const std::string& text) override { sink_.warning(text); }

 private:
  const Names& names_;
  RunCounters& counters_;
  Observer& observer_;
  ResultSink& sink_;
};

}  // namespace rewire::agents
