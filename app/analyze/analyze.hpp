#pragma once

#include <optional>
#include <string>

namespace rewire::app {

/// The command line of `rewire analyze`, as typed.
struct AnalyzeArguments {
  std::string path;
  /// These mean the same as the scenario's topology settings of the same names.
  std::optional<std::string> format;
  std::optional<std::string> header;
  std::optional<std::string> range;
  std::optional<std::string> encoding;
  std::optional<std::string> network;
  std::optional<std::string> component;

  std::optional<std::string> victims;
  std::optional<std::string> seed;
  std::optional<std::string> bins;
  bool fiedler = false;
  bool spectrum = false;
  bool json = false;
};

/// Returns the exit status. Throws InputError.
int analyze_command(const AnalyzeArguments& arguments);

}  // namespace rewire::app
