// Holds the includes to the design in docs/architecture.md.

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <sstream>

#include <doctest/doctest.h>
#include <fmt/core.h>

#include "tests/support/files.hpp"

namespace rewire::test {
namespace {

namespace fs = std::filesystem;
using Names = std::set<std::string>;

/// What each folder of the product may include, besides its own files.
const std::map<std::string, Names> arrows = {
    {"protocols", {}},
    {"analysis", {}},
    {"formats", {"analysis"}},
    {"platform", {"formats", "analysis", "protocols"}},
    {"agents", {"platform", "formats", "analysis", "protocols"}},
    {"run", {"agents", "platform", "formats", "analysis", "protocols"}},
    {"app", {"run", "agents", "platform", "formats", "analysis", "protocols"}}};

/// A header and its source are one module.
fs::path module_of(const fs::path& file) { return fs::path(file).replace_extension(); }

class IncludeCheck {
 public:
  explicit IncludeCheck(fs::path root) : root_(std::move(root)) {
    for (const auto& folder : fs::directory_iterator(root_)) {
      const std::string name = folder.path().filename();
      if (!arrows.contains(name) && name != "tests" && name != "bench") continue;
      for (const auto& entry : fs::recursive_directory_iterator(folder)) {
        const fs::path file = entry.path().lexically_relative(root_);
        const bool is_a_users = file.string().starts_with("tests/promises/released/");
        if (file.extension() == ".hpp" || (file.extension() == ".cpp" && !is_a_users))
          check_file(file);
      }
    }
    for (const auto& [part, used] : uses_) {
      Names seen;
      if (leads_to(part, part, seen)) faults += part + " is on a circle of includes\n";
    }
  }

  /// A line each.
  std::string faults;
  std::size_t includes = 0;

 private:
  void check_file(const fs::path& file) {
    std::istringstream lines(read_file(root_ / file));
    for (std::string line; std::getline(lines, line);) {
      if (!line.starts_with("#include ")) continue;
      ++includes;
      const std::string name = line.substr(10, line.find_first_of("\">", 10) - 10);
      const std::string fault =
          line[9] == '"' ? fault_of_own(file, name) : fault_of_library(file, name);
      if (!fault.empty()) faults += fmt::format("{}: {} {}\n", file.string(), name, fault);
    }
  }

  std::string fault_of_library(const fs::path& file, const std::string& name) const {
    const std::string folder = *file.begin();
    if (name.starts_with("rewire/") || fs::is_regular_file(root_ / name))
      return "is the project's own";
    if (folder == "protocols" && name.find_first_of("./") != name.npos) return "is not standard";
    const bool simulates = folder == "platform" || file.parent_path() == "agents/scheduler";
    if (name.starts_with("simgrid/") && arrows.contains(folder) && !simulates)
      return "is SimGrid's";
    return "";
  }

  std::string fault_of_own(const fs::path& file, const fs::path& name) {
    const fs::path used = name.has_parent_path() ? name : file.parent_path() / name;
    if (!fs::is_regular_file(root_ / used) || *name.begin() == "..") return "is not there";
    if (name.parent_path() == file.parent_path()) return "needs only its bare name";
    const auto allowed = arrows.find(*file.begin());
    if (allowed == arrows.end()) return "";
    if (*used.begin() != *file.begin() && !allowed->second.contains(*used.begin()))
      return "is against the arrows";
    add_use(module_of(file), module_of(used));
    return "";
  }

  /// As an arrow between two modules or folders that lie side by side.
  void add_use(const fs::path& user, const fs::path& used) {
    const auto [one, other] = std::mismatch(user.begin(), user.end(), used.begin(), used.end());
    if (one == user.end() || other == used.end()) return;
    fs::path common;
    for (auto part = user.begin(); part != one; ++part) common /= *part;
    uses_[common / *one].insert(common / *other);
  }

  bool leads_to(const std::string& from, const std::string& goal, Names& seen) const {
    const auto found = uses_.find(from);
    if (found == uses_.end() || !seen.insert(from).second) return false;
    return std::any_of(found->second.begin(), found->second.end(), [&](const std::string& next) {
      return next == goal || leads_to(next, goal, seen);
    });
  }

  fs::path root_;
  std::map<std::string, Names> uses_;
};

TEST_CASE("each include names its file where it lies, and follows the arrows") {
  const IncludeCheck check(source_dir());
  CHECK_MESSAGE(check.faults.empty(), check.faults);
  CHECK(check.includes > 1000);
}

TEST_CASE("each kind of wrong include is found") {
  const auto faults = [](const std::string& file, const std::string& name) {
    const Scratch scratch;
    scratch.write("app/cli.hpp", "");
    scratch.write("agents/names.hpp", "");
    scratch.write("agents/script/cue.hpp", "#include \"agents/names.hpp\"\n");
    scratch.write(file, "#include " + name + "\n");
    return IncludeCheck(scratch.path()).faults;
  };
  CHECK(faults("agents/agent.cpp", R"("names.hpp")") == "");
  CHECK(faults("app/cli.cpp", R"("agents/script/cue.hpp")") == "");
  CHECK(faults("agents/agent.cpp", R"("app/cli.hpp")").ends_with("against the arrows\n"));
  CHECK(faults("agents/agent.cpp", R"("agents/names.hpp")").ends_with("bare name\n"));
  CHECK(faults("agents/agent.cpp", R"("script/cue.hpp")").ends_with("not there\n"));
  CHECK(faults("app/cli.cpp", R"("rewire/agents/names.hpp")").ends_with("not there\n"));
  CHECK(faults("app/cli.cpp", "<rewire/app/cli.hpp>").ends_with("project's own\n"));
  CHECK(faults("agents/agent.cpp", "<app/cli.hpp>").ends_with("project's own\n"));
  CHECK(faults("agents/agent.cpp", "<simgrid/s4u.hpp>").ends_with("SimGrid's\n"));
  CHECK(faults("protocols/weave.cpp", "<fmt/core.h>").ends_with("not standard\n"));
  CHECK(faults("agents/names.cpp", R"("agents/script/cue.hpp")").ends_with("circle of includes\n"));
}

}  // namespace
}  // namespace rewire::test
