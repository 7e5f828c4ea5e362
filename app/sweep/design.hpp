#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "charts.hpp"
#include "run/scenario/resolve.hpp"

namespace rewire::app::sweep {

/// A swept key with the values that it takes.
struct Axis {
  std::string key;
  List values;
};

/// A [[sweep.case]]: values for several keys, which are not crossed with each other.
struct Case {
  std::string label;
  std::vector<Override> changes;
};

/// A column of the tables that tells settings apart.
struct SweptKey {
  std::string name;
  /// True if the cases set the key, so that it is not crossed with "case".
  bool of_case = false;
};

/// What the [sweep] table asks for.
struct Design {
  std::vector<Case> cases;
  /// "case", then the keys that any case of the file sets, then those of the axes.
  std::vector<SweptKey> keys;
  std::vector<Axis> axes;
  std::vector<std::uint64_t> seeds;
  std::vector<Chart> charts;
  /// A line for each swept key that the command line pinned.
  std::vector<std::string> notes;
};

/// `file` has the overrides applied already; here they pin the swept keys that they name. Without
/// a [sweep] table the design is the scenario's one run. Throws InputError.
Design read_design(const ScenarioFile& file, const std::vector<Override>& overrides);

}  // namespace rewire::app::sweep
