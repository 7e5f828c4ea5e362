#include <array>
#include <string_view>

#include "formats/input_error.hpp"
#include "slurm.hpp"

namespace rewire::app::sweep {
namespace {

struct SpecialOption {
  std::string_view name;
  /// sbatch takes any start of a name that fits no other.
  std::size_t least_letters;
  char letter;
  /// Why the option is refused. If this is empty, the option is dropped in silence.
  std::string_view objection;
};

constexpr std::string_view submits_nothing = "with this, sbatch submits no job; see --dry-run";

constexpr std::array special_options = {
    SpecialOption{"quiet", 2, 'Q', ""},
    SpecialOption{"wait", 4, 'W', ""},
    SpecialOption{"array", 2, 'a', "the sweep lays out the array itself; --tasks limits its size"},
    SpecialOption{"wrap", 2, 0, "the sweep writes the job's script itself"},
    SpecialOption{"test-only", 2, 0, submits_nothing},
    SpecialOption{"help", 2, 'h', submits_nothing},
    SpecialOption{"usage", 3, 0, submits_nothing},
    SpecialOption{"version", 4, 'V', submits_nothing},
};

/// These short options take no value, so more options may follow in the same word.
constexpr std::string_view flag_letters = "HOQVWhsv";

/// Gives the word without the options that are dropped, which may leave it empty.
std::string usable_option(const std::string& option) {
  const Origin origin{"--sbatch " + option};
  if (!option.starts_with('-') || option == "-" || option == "--") {
    throw InputError(origin, "give each option as one word, as in --sbatch=--partition=short");
  }
  const auto is_left_out = [&](auto is_meant) {
    for (const SpecialOption& special : special_options) {
      if (!is_meant(special)) continue;
      if (!special.objection.empty()) throw InputError(origin, std::string(special.objection));
      return true;
    }
    return false;
  };
  if (option.starts_with("--")) {
    const std::string name = option.substr(2, option.find('=') - 2);
    const auto is_meant = [&](const SpecialOption& special) {
      return name.size() >= special.least_letters && special.name.starts_with(name);
    };
    return is_left_out(is_meant) ? "" : option;
  }
  std::string kept;
  for (std::size_t at = 1; at < option.size(); ++at) {
    if (is_left_out([&](const SpecialOption& special) { return special.letter == option[at]; })) {
      continue;
    }
    if (flag_letters.find(option[at]) == std::string_view::npos)
      return "-" + kept + option.substr(at);
    kept += option[at];
  }
  return kept.empty() ? "" : "-" + kept;
}

}  // namespace

std::vector<std::string> usable_sbatch_options(const std::vector<std::string>& options) {
  std::vector<std::string> usable;
  for (const std::string& option : options) {
    if (std::string word = usable_option(option); !word.empty()) usable.push_back(std::move(word));
  }
  return usable;
}

}  // namespace rewire::app::sweep
