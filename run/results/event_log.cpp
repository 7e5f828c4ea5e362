#include "event_log.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "formats/text/csv.hpp"
#include "formats/text/numbers.hpp"

namespace rewire {
namespace {

const std::string journal_name = formats::part_path(result_file::events);

/// After these three, the journal has the columns of events.csv that are known at once.
enum JournalColumn : std::uint8_t {
  what_column,
  nanoseconds_column,
  value_column,
  first_event_column
};

// These are the kinds of entry. An event's value is 1 if its agents have yet to enter the graph.
constexpr std::string_view event_entry = "event";
constexpr std::string_view bound_entry = "bound";
constexpr std::string_view degrees_entry = "degrees";
constexpr std::string_view reading_entry = "reading";
constexpr std::string_view joiners_entry = "joiners";

const std::vector<std::string> journal_header = {
    "what", "nanoseconds", "value", "round", "time", "kind", "event", "count", "agents", "detail"};

/// Moves forward through the journal's entries of one kind.
class JournalCursor {
 public:
  JournalCursor(const ResultFiles& files, std::string_view what)
      : reader_(files.read_csv(journal_name)), what_(what) {
    advance();
  }

  void advance() {
    time_ = never;
    while (time_ == never && reader_.next()) {
      if (row()[what_column] == what_) time_ = Time(std::stoll(row()[nanoseconds_column]));
    }
  }

  /// The time of the current entry, or `never` after the last.
  Time time() const { return time_; }
  const std::vector<std::string>& row() const { return reader_.row(); }
  const std::string& value() const { return row()[value_column]; }

 private:
  formats::CsvReader reader_;
  std::string_view what_;
  Time time_ = never;
};

/// Moves forward through the spells, the stretches of time, in which one aim is met.
class SpellCursor {
 public:
  SpellCursor(const ResultFiles& files, std::string_view what) : turns_(files, what) {}

  /// When the first spell began that lasts beyond that moment; `never` if none does.
  Time first_beyond(Time moment) {
    while (to_ != never && (to_ <= moment || to_ == from_)) {
      for (Time* end : {&from_, &to_}) {
        *end = turns_.time();
        if (*end != never) turns_.advance();
      }
    }
    return from_;
  }

 private:
  JournalCursor turns_;
  Time from_{};
  Time to_{};
};

struct Aftermath {
  std::optional<Time> recovery;
  std::optional<Time> degree_recovery;
  std::string lambda2;
};

/// Finds what followed each event. It must be asked in the order in which the events took effect.
class AftermathFinder {
 public:
  explicit AftermathFinder(const ResultFiles& files)
      : bound_(files, bound_entry),
        degrees_(files, degrees_entry),
        readings_(files, reading_entry) {}

  Aftermath of(Time event, Time effect) {
    if (effect == never) return {};
    const auto wait = [&](SpellCursor& spells) {
      const Time from = spells.first_beyond(effect);
      return from == never ? std::nullopt : std::optional(std::max(Time{}, from - event));
    };
    while (readings_.time() < effect) readings_.advance();
    return {wait(bound_), wait(degrees_), readings_.time() == never ? "" : readings_.value()};
  }

 private:
  SpellCursor bound_;
  SpellCursor degrees_;
  JournalCursor readings_;
};

/// When the agents that came at that moment were all in the graph.
Time when_in(JournalCursor& joiners, Time came) {
  while (joiners.time() != never && Time(std::stoll(joiners.value())) <= came) joiners.advance();
  return joiners.time();
}

std::string wait_cell(std::optional<Time> wait) {
  return wait ? formats::number_text(to_seconds(*wait)) : "";
}

Recoveries pair_entries(const ResultFiles& files, Time end, formats::OutputFile& file) {
  std::vector<std::string> cells(journal_header.begin() + first_event_column, journal_header.end());
  cells.insert(cells.end(), {"recovery_time", "degree_recovery_time", "lambda2_after"});
  file.write(formats::csv_row(cells));
  // A join takes effect later than a crash that follows it, so each kind has cursors of its own.
  AftermathFinder of_arrivals(files);
  AftermathFinder of_others(files);
  JournalCursor joiners(files, joiners_entry);
  Recoveries recoveries;
  std::vector<double> recovered;
  std::vector<double> waiting;
  for (JournalCursor event(files, event_entry); event.time() != never; event.advance()) {
    const Time time = event.time();
    const Aftermath found = event.value() == "1" ? of_arrivals.of(time, when_in(joiners, time))
                                                 : of_others.of(time, time);
    cells.assign(event.row().begin() + first_event_column, event.row().end());
    cells.insert(cells.end(),
                 {wait_cell(found.recovery), wait_cell(found.degree_recovery), found.lambda2});
    file.write(formats::csv_row(cells));

    const Time waited = found.recovery.value_or(std::max(Time{}, end - time));
    (found.recovery ? recovered : waiting).push_back(to_seconds(waited));
    recoveries.total_seconds += to_seconds(waited);
    recoveries.longest = std::max(recoveries.longest, waited);
  }
  recoveries.events = recovered.size() + waiting.size();
  recoveries.unrecovered = waiting.size();
  recoveries.median = estimate_median(std::move(recovered), std::move(waiting));
  return recoveries;
}

}  // namespace

EventLog::EventLog(ResultFiles& files, Time period)
    : files_(files), period_(period), journal_(files.open(journal_name)) {
  journal_.write(formats::csv_row(journal_header));
}

void EventLog::enter(std::string_view what, Time time, std::string value,
                     std::vector<std::string> cells) {
  cells.insert(cells.begin(), {std::string(what), std::to_string(time.count()), std::move(value)});
  cells.resize(journal_header.size());
  journal_.write(formats::csv_row(cells));
}

void EventLog::event(const agents::EventRecord& record) {
  enter(event_entry, record.time, record.kind.effect == agents::Effect::arrived ? "1" : "0",
        {formats::number_text(to_rounds(record.time, period_)),
         formats::number_text(to_seconds(record.time)), std::string(record.kind.name),
         std::to_string(record.source), std::to_string(record.agents.size()),
         formats::join_ids(record.agents), record.detail});
}

void EventLog::turn(agents::Aim aim, Time time) {
  enter(aim == agents::Aim::bound ? bound_entry : degrees_entry, time, "");
}

void EventLog::reading(Time time, double lambda2) {
  enter(reading_entry, time, formats::number_text(lambda2));
}

void EventLog::joiners_in(Time time, Time came_before) {
  enter(joiners_entry, time, std::to_string(came_before.count()));
}

Recoveries EventLog::close(Time end) {
  journal_.close();
  formats::OutputFile file = files_.open(result_file::events);
  const Recoveries recoveries = pair_entries(files_, end, file);
  file.close();
  files_.remove(journal_name);
  return recoveries;
}

}  // namespace rewire
