#include "rewire/platform/latency/latency_matrix.hpp"

#include <algorithm>
#include <cmath>
#include <new>
#include <unordered_map>

#include <fmt/core.h>

#include "rewire/platform/text/read_text.hpp"
#include "rewire/platform/text/square_table.hpp"
#include "rewire/platform/text/words.hpp"

namespace rewire::platform {
namespace {

constexpr Time unmeasured{-1};

class MeasuredLatencies final : public LatencyMap {
 public:
  MeasuredLatencies(const Table& table, const LatencyMatrixSettings& settings,
                    const Topology& topology) {
    const MatrixLayout layout = find_matrix_layout(table);
    if (std::min(layout.rows, layout.columns) > most_matrix_sites) {
      throw InputError(
          {table.source()},
          fmt::format("the matrix has more rows than the limit of {}", most_matrix_sites));
    }
    const SquareTable matrix(table, layout);
    sites_ = matrix.size();
    names_ = matrix.names();
    for (const std::string& text : matrix.notes()) note(text);
    read_entries(table, matrix, settings);
    fill_missing(settings);
    seat_agents(topology);
  }

  Site site_of(std::uint32_t agent) const override {
    return agent < by_name_.size() ? by_name_[agent] : static_cast<Site>(agent % sites_);
  }

  std::string name(Site site) const override {
    const auto row = static_cast<std::size_t>(site);
    return names_.empty() ? fmt::format("row {}", row + 1) : names_[row];
  }

  Time one_way(Site from, Site to) const override {
    return latencies_[static_cast<std::size_t>(from) * sites_ + static_cast<std::size_t>(to)];
  }

 private:
  void note(const std::string& text) { notes.push_back("latency matrix: " + text); }
  Time& at(std::size_t from, std::size_t to) { return latencies_[from * sites_ + to]; }

  void read_entries(const Table& table, const SquareTable& matrix,
                    const LatencyMatrixSettings& settings) {
    const double scale = static_cast<double>(settings.unit.count()) / (settings.round_trip ? 2 : 1);
    latencies_.assign(sites_ * sites_, unmeasured);
    lines_.resize(sites_);
    Decimals decimals(table);
    std::size_t zeros = 0;
    matrix.visit([&](std::size_t from, std::size_t to, std::string_view field, const Row& row) {
      lines_[from] = row.line;
      const std::optional<double> value = decimals.read(field, row);
      if (!value && !marks_missing(field)) {
        throw InputError(table.at(row), excerpt(field) +
                                            " is not a number. Entries have no unit of their own, "
                                            "and a missing one is empty, NA or -1");
      }
      if (!value || *value == -1) return;
      if (*value < 0 || *value * scale >= static_cast<double>(longest_time.count())) {
        throw InputError(table.at(row), excerpt(field) +
                                            " cannot be a latency; a missing entry is "
                                            "empty, NA or -1");
      }
      at(from, to) = Time(std::llround(*value * scale));
      zeros += from != to && *value == 0 ? 1 : 0;
    });
    decimals.check();
    if (zeros > 0) {
      note(
          fmt::format("0 is used as given for {} of different sites; write NA if it means "
                      "\"not measured\"",
                      counted(zeros, "pair")));
    }
  }

  /// Over the measured entries off the diagonal.
  Time stand_in(MissingLatency rule) {
    std::vector<Time> measured;
    for (std::size_t index = 0; index < latencies_.size(); ++index) {
      const bool diagonal = index % (sites_ + 1) == 0;
      if (!diagonal && latencies_[index] != unmeasured) measured.push_back(latencies_[index]);
    }
    if (measured.empty()) return unmeasured;
    if (rule == MissingLatency::largest) return *std::max_element(measured.begin(), measured.end());
    const auto upper = measured.begin() + measured.size() / 2;
    std::nth_element(measured.begin(), upper, measured.end());
    if (measured.size() % 2 == 1) return *upper;
    return (*std::max_element(measured.begin(), upper) + *upper) / 2;
  }

  void fill_missing(const LatencyMatrixSettings& settings) {
    const bool may_fill = settings.missing != MissingLatency::error;
    const Time filler = may_fill ? stand_in(settings.missing) : unmeasured;
    std::size_t one_sided = 0;
    std::size_t filled = 0;
    for (std::size_t a = 0; a < sites_; ++a) {
      if (at(a, a) == unmeasured) at(a, a) = Time(0);
      for (std::size_t b = a + 1; b < sites_; ++b) {
        if (at(a, b) != unmeasured && at(b, a) != unmeasured) continue;
        const Time known = std::max(at(a, b), at(b, a));
        if (known == unmeasured && filler == unmeasured) refuse_gap(a, b, settings);
        ++(known == unmeasured ? filled : one_sided);
        at(a, b) = at(b, a) = known == unmeasured ? filler : known;
      }
    }
    if (one_sided > 0) {
      note(fmt::format("for {} measured one way only, that entry serves both ways",
                       counted(one_sided, "pair")));
    }
    if (filled > 0) {
      note(fmt::format("for {} not measured, the {} entry stands in: {:g} ms one way",
                       counted(filled, "pair"),
                       settings.missing == MissingLatency::median ? "median" : "largest",
                       1e3 * to_seconds(filler)));
    }
  }

  [[noreturn]] void refuse_gap(std::size_t a, std::size_t b,
                               const LatencyMatrixSettings& settings) const {
    throw InputError(
        {settings.path.string(), lines_[a]},
        fmt::format("there is no latency between {} and {} in either direction; {}",
                    excerpt(name(static_cast<Site>(a))), excerpt(name(static_cast<Site>(b))),
                    settings.missing == MissingLatency::error
                        ? R"(set network.matrix_missing to "median" or "largest" to fill such gaps)"
                        : "nor is there one between any other two sites"));
  }

  /// Returns an id that names no row, if there is one.
  std::optional<std::string> seat_by_name(const Topology& topology) {
    std::unordered_map<std::string, Site> rows;
    for (std::size_t row = 0; row < names_.size(); ++row) {
      rows[names_[row]] = static_cast<Site>(row);
      rows.emplace(lower_case(names_[row]), static_cast<Site>(row));
    }
    std::optional<std::string> stranger;
    for (const std::string& id : topology.names) {
      auto row = rows.find(id);
      if (row == rows.end()) row = rows.find(lower_case(id));
      if (row != rows.end()) by_name_.push_back(row->second);
      if (row == rows.end() && !stranger) stranger = id;
    }
    return stranger;
  }

  void seat_agents(const Topology& topology) {
    const std::optional<std::string> stranger = seat_by_name(topology);
    if (!stranger) return note("agents sit at the rows that bear their ids");
    std::string text = fmt::format("{} are dealt in turn over {}",
                                   counted(topology.names.size(), "agent"), counted(sites_, "row"));
    if (!by_name_.empty()) text += ", not by name, as no row is named " + excerpt(*stranger);
    if (topology.names.size() > sites_) text += "; those that share a row get its diagonal entry";
    by_name_.clear();
    note(text);
  }

  std::size_t sites_ = 0;
  std::vector<std::string> names_;
  std::vector<std::size_t> lines_;
  /// One way, row by row.
  std::vector<Time> latencies_;
  /// By node; empty if agents are dealt in turn.
  std::vector<Site> by_name_;
};

}  // namespace

std::unique_ptr<LatencyMap> parse_latency_matrix(std::string_view text,
                                                 const LatencyMatrixSettings& settings,
                                                 const Topology& topology) {
  if (settings.unit <= Time(0)) {
    throw InputError({settings.path.string()},
                     R"(network.matrix_unit must say what 1 stands for here, such as "ms")");
  }
  try {
    return std::make_unique<MeasuredLatencies>(Table(text, settings.path.string()), settings,
                                               topology);
  } catch (const std::bad_alloc&) {
    throw InputError({settings.path.string()}, "there is not enough memory for this matrix");
  }
}

std::unique_ptr<LatencyMap> read_latency_matrix(const LatencyMatrixSettings& settings,
                                                const Topology& topology) {
  return parse_latency_matrix(read_text(settings.path), settings, topology);
}

}  // namespace rewire::platform
