#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formats/input_error.hpp"
#include "options.hpp"

namespace rewire {

struct ResolvedScenario;

/// A scenario whose keys and files have been read and checked. A Run uses it up.
class Scenario {
 public:
  /// Each override is KEY=VALUE, as after `--set`. Throws InputError.
  static Scenario from_file(const std::filesystem::path& path,
                            const std::vector<std::string>& overrides = {},
                            const Log& log = log_to_stderr);
  /// The paths in the text are relative to the current folder.
  static Scenario from_text(std::string_view toml, const std::vector<std::string>& overrides = {},
                            const Log& log = log_to_stderr);
  /// The commands use this. ResolvedScenario is not installed.
  Scenario(const ResolvedScenario& resolved, const Log& log);
  Scenario(Scenario&&) noexcept;
  Scenario& operator=(Scenario&&) noexcept;
  ~Scenario();

 private:
  friend class Run;
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace rewire
