#include "latency_matrix.hpp"

#include <algorithm>
#include <cmath>
#include <new>

#include <fmt/core.h>

#include "formats/text/cells.hpp"
#include "formats/text/read_text.hpp"
#include "formats/text/square_table.hpp"
#include "formats/text/words.hpp"
#include "ping_list.hpp"

namespace rewire::formats {
namespace {

constexpr Latency unmeasured{-1};

class MatrixReader {
 public:
  MatrixReader(const Table& table, const LatencyMatrixSettings& settings)
      : table_(table),
        settings_(settings),
        decimals_(table),
        scale_(static_cast<double>(settings.unit.count()) / (settings.round_trip ? 2 : 1)) {}

  LatencyMatrix read() && {
    const MatrixLayout layout = find_matrix_layout(table_);
    if (const std::optional<PingLayout> pings = find_ping_layout(table_, layout)) {
      read_pings(*pings);
    } else {
      read_square(layout);
    }
    decimals_.check();
    if (zeros_ > 0) {
      found_.note(
          fmt::format("0 is used as given for {} of different sites; write NA if it means "
                      "\"not measured\"",
                      counted(zeros_, "pair")));
    }
    fill_missing();
    return std::move(found_);
  }

 private:
  Latency& at(std::size_t from, std::size_t to) { return found_.one_way[from * found_.sites + to]; }

  void set_sites(std::size_t count, std::vector<std::string> names,
                 const std::vector<std::string>& notes) {
    found_.sites = count;
    found_.names = std::move(names);
    for (const std::string& text : notes) found_.note(text);
    found_.one_way.assign(count * count, unmeasured);
    lines_.resize(count);
  }

  void set_entry(std::size_t from, std::size_t to, double value) {
    at(from, to) = Latency(std::llround(value * scale_));
    zeros_ += from != to && value == 0 ? 1 : 0;
  }

  std::optional<double> latency_in(std::string_view field, const Row& row) {
    const std::optional<double> value = decimals_.read(field, row);
    if (!value && !marks_missing(field)) {
      throw InputError(table_.at(row), excerpt(field) +
                                           " is not a number. Entries have no unit of their own, "
                                           "and a missing one is empty, NA or -1");
    }
    if (!value || *value == -1) return std::nullopt;
    if (*value < 0 || *value * scale_ >= static_cast<double>(longest_latency.count())) {
      throw InputError(table_.at(row),
                       excerpt(field) + " cannot be a latency; a missing entry is empty, NA or -1");
    }
    return value;
  }

  void read_square(const MatrixLayout& layout) {
    if (std::min(layout.rows, layout.columns) > most_matrix_sites) {
      refuse_at({table_.source()}, "the matrix has more rows than the limit of {}",
                most_matrix_sites);
    }
    const SquareTable matrix(table_, layout);
    set_sites(matrix.size(), matrix.names(), matrix.notes());
    matrix.visit([&](std::size_t from, std::size_t to, std::string_view field, const Row& row) {
      lines_[from] = row.line;
      if (from == to && (is_tick(field) || is_error_value(field))) return;
      if (const auto value = latency_in(field, row)) set_entry(from, to, *value);
    });
  }

  void read_pings(const PingLayout& layout) {
    const PingList list = read_ping_list(
        table_, layout, most_matrix_sites,
        [this](std::string_view field, const Row& row) { return latency_in(field, row); });
    set_sites(list.sites.size(), list.sites, list.notes);
    for (const PingList::Pair& pair : list.pairs) set_entry(pair.from, pair.to, pair.latency);
  }

  /// The median or the largest of the measured entries off the diagonal.
  Latency stand_in(MissingLatency rule) {
    std::vector<Latency> measured;
    for (std::size_t index = 0; index < found_.one_way.size(); ++index) {
      const bool diagonal = index % (found_.sites + 1) == 0;
      if (!diagonal && found_.one_way[index] != unmeasured)
        measured.push_back(found_.one_way[index]);
    }
    if (measured.empty()) return unmeasured;
    if (rule == MissingLatency::largest) return std::ranges::max(measured);
    const auto upper = measured.begin() + measured.size() / 2;
    std::nth_element(measured.begin(), upper, measured.end());
    if (measured.size() % 2 == 1) return *upper;
    return (*std::max_element(measured.begin(), upper) + *upper) / 2;
  }

  void fill_missing() {
    const bool may_fill = settings_.missing != MissingLatency::error;
    const Latency filler = may_fill ? stand_in(settings_.missing) : unmeasured;
    std::size_t one_sided = 0;
    std::size_t filled = 0;
    for (std::size_t a = 0; a < found_.sites; ++a) {
      if (at(a, a) == unmeasured) at(a, a) = Latency(0);
      for (std::size_t b = a + 1; b < found_.sites; ++b) {
        if (at(a, b) != unmeasured && at(b, a) != unmeasured) continue;
        const Latency known = std::max(at(a, b), at(b, a));
        if (known == unmeasured && filler == unmeasured) refuse_gap(a, b);
        ++(known == unmeasured ? filled : one_sided);
        at(a, b) = at(b, a) = known == unmeasured ? filler : known;
      }
    }
    if (one_sided > 0) {
      found_.note(fmt::format("for {} measured one way only, that entry serves both ways",
                              counted(one_sided, "pair")));
    }
    if (filled > 0) {
      found_.note(fmt::format("for {} not measured, the {} entry stands in: {:g} ms one way",
                              counted(filled, "pair"),
                              settings_.missing == MissingLatency::median ? "median" : "largest",
                              static_cast<double>(filler.count()) / 1e6));
    }
  }

  [[noreturn]] void refuse_gap(std::size_t a, std::size_t b) const {
    refuse_at({table_.source(), lines_[a]},
              "there is no latency between {} and {} in either direction; {}",
              excerpt(found_.name(a)), excerpt(found_.name(b)),
              settings_.missing == MissingLatency::error
                  ? R"(set network.matrix_missing to "median" or "largest" to fill such gaps)"
                  : "nor is there one between any other two sites");
  }

  const Table& table_;
  const LatencyMatrixSettings& settings_;
  DecimalReader decimals_;
  /// The factor from the file's numbers to nanoseconds one way.
  double scale_;
  LatencyMatrix found_;
  std::size_t zeros_ = 0;
  /// The line of each row of the matrix. All are 0 for a list of pings.
  std::vector<std::size_t> lines_;
};

}  // namespace

std::string LatencyMatrix::name(std::size_t site) const {
  return names.empty() ? fmt::format("row {}", site + 1) : names[site];
}

LatencyMatrix parse_latency_matrix(std::string_view text, const LatencyMatrixSettings& settings) {
  if (settings.unit <= Latency(0)) {
    throw InputError({settings.path.string()},
                     R"(network.matrix_unit must say what 1 stands for here, such as "ms")");
  }
  try {
    const Table table(text, settings.path.string());
    return MatrixReader(table, settings).read();
  } catch (const std::bad_alloc&) {
    refuse_at({settings.path.string()}, "there is not enough memory for this matrix");
  }
}

LatencyMatrix read_latency_matrix(const LatencyMatrixSettings& settings) {
  const Encoding encoding{.legacy = [&](std::string_view) { return settings.legacy_encoding; }};
  const Text text = read_text(settings.path, {encoding});
  LatencyMatrix matrix = parse_latency_matrix(text.content, settings);
  if (!text.note.empty()) matrix.notes.insert(matrix.notes.begin(), text.note);
  return matrix;
}

}  // namespace rewire::formats
