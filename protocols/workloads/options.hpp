#pragma once

#include <chrono>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <variant>

#include "protocols/settings.hpp"

namespace rewire::workloads {

/// When a broadcast is judged.
struct Deadline {
  /// The time from its start. Without one, it has as long as its flood needs if nothing hinders it.
  std::optional<Time> fixed = std::nullopt;
  /// A flood is held up once the copies that it waits for are so much overdue.
  Time grace = std::chrono::seconds(1);
};

/// A value for each of the workload's own keys.
struct Options {
  std::map<std::string, protocols::OptionValue, std::less<>> values;
  Deadline deadline = {};

  template <class Value>
  const Value& get(const std::string& key) const {
    return std::get<Value>(values.at(key));
  }
};

}  // namespace rewire::workloads
