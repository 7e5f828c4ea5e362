#pragma once

#include <string>
#include <vector>

#include "rewire/app/scenario/value.hpp"

namespace rewire::app::sweep {

/// A [[sweep.figure]] table. The sweep checks it and hands it to the report, through sweep.json.
struct Chart {
  std::string title;
  std::string kind;
  std::string x;
  std::string y;
  std::string by;
  bool log_x = false;
  bool log_y = false;
};

/// Throws InputError.
Chart read_chart(const Value& table, const std::vector<std::string>& swept_keys);

}  // namespace rewire::app::sweep
