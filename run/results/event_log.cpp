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

// These are the kinds of entry. An event's value is 1 for a fault, and that of an effect or a
// reading is the number of its row. The next column has `was_split`, or the λ2.
constexpr std::string_view event_entry = "event";
constexpr std::string_view bound_entry = "bound";
constexpr std::string_view degrees_entry = "degrees";
constexpr std::string_view reading_entry = "reading";
constexpr std::string_view effect_entry = "effect";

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

/// When the graph met each aim again after a row, and the row's λ2. This is all that is kept in
/// memory for a row.
struct Aftermath {
  Time above_bound = never;
  Time at_degree = never;
  double lambda2 = -1;
};

/// Rows take effect in another order than they are written, since a join takes its time.
std::vector<Aftermath> find_aftermaths(const ResultFiles& files, std::size_t rows) {
  std::vector<Aftermath> found(rows);
  SpellCursor bound(files, bound_entry);
  SpellCursor degrees(files, degrees_entry);
  for (JournalCursor effect(files, effect_entry); effect.time() != never; effect.advance()) {
    const Time earliest = effect.row()[first_event_column] == "1" ? effect.time() : Time{};
    found.at(std::stoull(effect.value())) = {
        std::max(earliest, bound.first_beyond(effect.time())),
        std::max(earliest, degrees.first_beyond(effect.time()))};
  }
  for (JournalCursor reading(files, reading_entry); reading.time() != never; reading.advance()) {
    found.at(std::stoull(reading.value())).lambda2 =
        formats::parse_number(reading.row()[first_event_column]).value();
  }
  return found;
}

std::string wait_cell(Time from, Time until) {
  return until == never ? "" : formats::number_text(to_seconds(std::max(Time{}, until - from)));
}

Recoveries pair_entries(const ResultFiles& files, std::size_t rows, Time end,
                        formats::OutputFile& file) {
  std::vector<std::string> cells(journal_header.begin() + first_event_column, journal_header.end());
  cells.insert(cells.end(), {"recovery_time", "degree_recovery_time", "lambda2_after"});
  file.write(formats::csv_row(cells));
  const std::vector<Aftermath> aftermaths = find_aftermaths(files, rows);
  Recoveries recoveries;
  std::vector<double> recovered;
  std::vector<double> waiting;
  for (JournalCursor event(files, event_entry); event.time() != never; event.advance()) {
    const Time time = event.time();
    const Aftermath& found = aftermaths.at(recoveries.events++);
    cells.assign(event.row().begin() + first_event_column, event.row().end());
    cells.insert(cells.end(), {wait_cell(time, found.above_bound), wait_cell(time, found.at_degree),
                               found.lambda2 < 0 ? "" : formats::number_text(found.lambda2)});
    file.write(formats::csv_row(cells));
    if (event.value() != "1") continue;

    const Time waited = std::max(Time{}, std::min(found.above_bound, end) - time);
    (found.above_bound != never ? recovered : waiting).push_back(to_seconds(waited));
    recoveries.total_seconds += to_seconds(waited);
    recoveries.longest = std::max(recoveries.longest, waited);
  }
  recoveries.faults = recovered.size() + waiting.size();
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
  ++rows_;
  enter(event_entry, record.time, record.kind.role == agents::RowRole::fault ? "1" : "0",
        {formats::number_text(to_rounds(record.time, period_)),
         formats::number_text(to_seconds(record.time)), std::string(record.kind.name),
         std::to_string(record.source), std::to_string(record.agents.size()),
         formats::join_ids(record.agents), record.detail});
}

void EventLog::turn(agents::Aim aim, Time time) {
  enter(aim == agents::Aim::bound ? bound_entry : degrees_entry, time, "");
}

void EventLog::took_effect(agents::RowNumber row, Time time, bool was_split) {
  enter(effect_entry, time, std::to_string(static_cast<std::uint64_t>(row)),
        {was_split ? "1" : "0"});
}

void EventLog::reading(agents::RowNumber row, double lambda2) {
  enter(reading_entry, Time{}, std::to_string(static_cast<std::uint64_t>(row)),
        {formats::number_text(lambda2)});
}

Recoveries EventLog::close(Time end) {
  journal_.close();
  formats::OutputFile file = files_.open(result_file::events);
  const Recoveries recoveries = pair_entries(files_, rows_, end, file);
  file.close();
  files_.remove(journal_name);
  return recoveries;
}

}  // namespace rewire
