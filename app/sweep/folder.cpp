#include "folder.hpp"

#include <array>
#include <cerrno>
#include <chrono>
#include <fstream>
#include <random>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "app/process/child.hpp"
#include "formats/refuse.hpp"
#include "formats/text/output_file.hpp"
#include "run/results/result_folder.hpp"
#include "run/scenario/names.hpp"
#include "run/version.hpp"

namespace rewire::app::sweep {
namespace {

namespace fs = std::filesystem;

constexpr const char* lock_name = ".sweep-lock";
constexpr const char* workspaces_name = ".sweep-work";
constexpr const char* builds_name = "runs/builds";

[[noreturn]] void fail_to_write(const fs::path& path) {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(), "cannot write " + path.string());
}

fs::path failure_path(const RunId& run) { return run_path(run).string() + ".failed"; }

std::string host_prefix() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return std::string(name.data()) + "@";
}

std::string build_prefix() { return std::string(version()) + "-"; }

const std::string& build_name() {
  static const std::string name = build_prefix() + hash_name(hash_file(own_image));
  return name;
}

/// Without this a power cut could keep a folder's new name and lose what is in it.
void flush_to_disk(const fs::path& folder) {
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    if (!entry.is_regular_file()) continue;
    const Descriptor file(open(entry.path().c_str(), O_RDONLY | O_CLOEXEC));
    if (file.number() < 0 || (fdatasync(file.number()) != 0 && errno != EINVAL)) {
      fail_to_write(entry.path());
    }
  }
}

}  // namespace

std::string status_name(Status status) {
  constexpr std::array names = {"done", "failed", "timeout", "missing"};
  return names.at(static_cast<std::size_t>(status));
}

fs::path setting_path(const std::string& id) { return fs::path("runs") / id; }

fs::path scenario_path(const std::string& id) { return setting_path(id) / "scenario.toml"; }

fs::path run_path(const RunId& run) {
  return setting_path(run.setting) / fmt::format("seed-{}", run.seed);
}

nlohmann::ordered_json finished_summary(const fs::path& run_folder) {
  auto summary = nlohmann::ordered_json::parse(std::ifstream(run_folder / result_file::summary),
                                               nullptr, false);
  if (!summary.is_object() || !summary["stop_reason"].is_string()) return {};
  const std::string reason = summary["stop_reason"];
  if (reason.empty() || reason == name_of(agents::StopReason::interrupted, stop_reasons)) return {};
  return summary;
}

bool is_done(const fs::path& root, const RunId& run) {
  return !finished_summary(root / run_path(run)).is_null();
}

std::optional<Failure> last_failure(const fs::path& root, const RunId& run) {
  const std::string text = content_or_nothing(root / failure_path(run));
  for (const Status status : {Status::failed, Status::timeout}) {
    const std::string heading = status_name(status) + "\n";
    if (text.starts_with(heading)) return Failure{status, text.substr(heading.size())};
  }
  return std::nullopt;
}

void refuse_foreign_folder(const fs::path& root) {
  if (fs::exists(root) && !fs::is_directory(root)) {
    throw InputError({root.string()}, "is not a folder; choose another --out");
  }
  for (const char* name : {"runs", "runs.csv", "settings.csv", "report.html", "summary.json"}) {
    if (!fs::exists(root / name)) continue;
    if (fs::exists(root / lock_name) || fs::exists(root / builds_name)) return;
    refuse_at({root.string()}, "holds a \"{}\" that no sweep made; choose another --out", name);
  }
}

// Each name is one byte of one empty file, so that a million runs need no million lock files.
Folder::Lock::Lock(const Folder& folder, std::string_view name)
    : file_(folder.lock_file_.number()), offset_(static_cast<std::int64_t>(hash_text(name) >> 2)) {}

Folder::Lock::~Lock() {
  if (held_) request(F_OFD_SETLK, F_UNLCK);
}

bool Folder::Lock::try_take() {
  held_ = request(F_OFD_SETLK, F_WRLCK);
  // Any other error means that the file system has no locks.
  return held_ || (errno != EAGAIN && errno != EACCES);
}

void Folder::Lock::take() { held_ = request(F_OFD_SETLKW, F_WRLCK); }

bool Folder::Lock::request(int command, short type) const {
  struct flock range {};
  range.l_type = type;
  range.l_whence = SEEK_SET;
  range.l_start = offset_;
  range.l_len = 1;
  return fcntl(file_, command, &range) == 0;
}

Folder::Folder(fs::path root) : root_(std::move(root)) {
  fs::create_directories(root_);
  lock_file_.reset(open((root_ / lock_name).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (lock_file_.number() < 0) fail_to_write(root_ / lock_name);
  fs::create_directories(root_ / workspaces_name);
  clear_abandoned_workspaces();

  const std::string name =
      fmt::format("{}{}-{:08x}", host_prefix(), getpid(), std::random_device()());
  workspace_lock_.emplace(*this, name).take();
  workspace_ = root_ / workspaces_name / name;
  fs::create_directory(workspace_);
}

Folder::~Folder() {
  std::error_code ignored;
  fs::remove_all(workspace_, ignored);
}

// On some cluster file systems a lock is seen only on its own host, so a free one proves nothing
// about another host's workspace unless that has also been idle for long.
void Folder::clear_abandoned_workspaces() const {
  const auto long_ago = fs::file_time_type::clock::now() - std::chrono::hours(30 * 24);
  for (const fs::directory_entry& entry : fs::directory_iterator(root_ / workspaces_name)) {
    const std::string name = entry.path().filename().string();
    std::error_code ignored;
    if (!name.starts_with(host_prefix()) && entry.last_write_time(ignored) > long_ago) continue;
    Lock lock(*this, name);
    if (lock.try_take() && lock.held()) fs::remove_all(entry.path(), ignored);
  }
}

void Folder::replace_file(const fs::path& path, std::string_view content) const {
  const fs::path draft = workspace_ / hash_name(hash_text(path.string()));
  formats::write_atomically(draft, content);
  fs::rename(draft, root_ / path);
}

void Folder::store_scenario(const Setting& setting) const {
  if (content_or_nothing(root_ / scenario_path(setting.id)) == setting.scenario) return;
  fs::create_directories(root_ / setting_path(setting.id));
  replace_file(scenario_path(setting.id), setting.scenario);
}

void Folder::record_build() const {
  fs::create_directories(root_ / builds_name);
  formats::OutputFile(root_ / builds_name / build_name()).close();
}

bool Folder::has_another_build() const {
  std::error_code none_yet;
  for (const fs::directory_entry& entry : fs::directory_iterator(root_ / builds_name, none_yet)) {
    const std::string name = entry.path().filename().string();
    if (name.starts_with(build_prefix()) && name != build_name()) return true;
  }
  return false;
}

fs::path Folder::draft_path(const RunId& run) const {
  return workspace_ / fmt::format("{}-{}", run.setting, run.seed);
}

void Folder::publish(const RunId& run) const {
  const fs::path draft = draft_path(run);
  const fs::path target = root_ / run_path(run);
  flush_to_disk(draft);
  std::error_code taken;
  fs::rename(draft, target, taken);
  if (taken && !is_done(root_, run)) {
    // What is there has been damaged since it was published.
    fs::remove_all(target);
    fs::rename(draft, target);
  }
  fs::remove_all(draft);
  forget_failure(run);
}

void Folder::forget_failure(const RunId& run) const { fs::remove(root_ / failure_path(run)); }

void Folder::record_failure(const RunId& run, const Failure& failure) const {
  fs::remove_all(draft_path(run));
  replace_file(failure_path(run), status_name(failure.status) + "\n" + failure.cause);
}

}  // namespace rewire::app::sweep
