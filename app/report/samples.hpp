#pragma once

#include <cstddef>
#include <filesystem>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace rewire::app::report {

/// A number for each row.
using Series = std::vector<double>;

/// Stands for an empty cell.
inline constexpr double no_value = std::numeric_limits<double>::quiet_NaN();

/// The columns that curves are stored against. The page makes "time" from "round".
const std::vector<std::string>& axis_names();

struct Column {
  std::string name;
  Series values;
};

/// The columns of a run's samples.csv, and two more: "removed" (the agents attacked, crashed or
/// left so far) and "lambda2_margin". Those of workload.csv follow, as "workload.error" and so on.
class Samples {
 public:
  /// Throws InputError.
  explicit Samples(const std::filesystem::path& run_folder);

  std::size_t rows() const { return columns_.front().values.size(); }
  const std::vector<Column>& columns() const { return columns_; }
  /// Gives null if the run has no such column.
  const Series* find(std::string_view name) const;
  /// The column must be one that every run has.
  const Series& at(std::string_view name) const { return *find(name); }
  /// The seconds of a round, or 0 if there is only the first sample.
  double period() const;

 private:
  std::vector<Column> columns_;
};

}  // namespace rewire::app::report
