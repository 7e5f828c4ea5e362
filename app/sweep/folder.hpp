#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include <nlohmann/json_fwd.hpp>

#include "formats/text/descriptor.hpp"
#include "plan.hpp"

namespace rewire::app::sweep {

enum class Status : std::uint8_t { done, failed, timeout, missing };

std::string status_name(Status status);

struct Failure {
  /// Either `failed` or `timeout`.
  Status status = Status::failed;
  std::string cause;
};

/// These paths are relative to the sweep's folder.
std::filesystem::path setting_path(const std::string& id);
std::filesystem::path scenario_path(const std::string& id);
std::filesystem::path run_path(const RunId& run);

/// The summary.json in a run's folder. Null if it is damaged, or if the run was interrupted.
nlohmann::ordered_json finished_summary(const std::filesystem::path& run_folder);

bool is_done(const std::filesystem::path& root, const RunId& run);

/// How the last attempt ended, if it failed.
std::optional<Failure> last_failure(const std::filesystem::path& root, const RunId& run);

/// Throws InputError if the folder is no sweep's and holds files that a sweep would replace.
void refuse_foreign_folder(const std::filesystem::path& root);

/// Write access to a sweep's folder, which other processes may be writing too.
///
/// Everything is written in a workspace that belongs to this process alone, and then renamed into
/// place. That alone keeps results whole. Locks only prevent double work, so that a file system
/// without them will do. Members throw std::system_error, and may be called from several threads.
class Folder {
 public:
  /// A lock on a name, against other processes. It ends with this object or with the process.
  class Lock {
   public:
    Lock(const Folder& folder, std::string_view name);
    Lock(const Lock&) = delete;
    Lock& operator=(const Lock&) = delete;
    ~Lock();

    /// Returns false if another process holds the lock.
    bool try_take();
    void take();
    /// On a file system without locks `try_take` succeeds, but this stays false.
    bool held() const { return held_; }

   private:
    bool request(int command, short type) const;

    int file_;
    std::int64_t offset_;
    bool held_ = false;
  };

  /// Creates the folder if need be, and clears away what killed sweeps left.
  explicit Folder(std::filesystem::path root);
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder();

  const std::filesystem::path& root() const { return root_; }
  const std::filesystem::path& workspace() const { return workspace_; }

  /// Runs read this copy, so that the user may edit the scenario while the sweep goes on.
  void store_scenario(const Setting& setting) const;

  /// Records this build as one that made runs here.
  void record_build() const;
  bool has_another_build() const;

  /// Where a run writes its results until they are whole.
  std::filesystem::path draft_path(const RunId& run) const;
  void publish(const RunId& run) const;
  /// Records the failure, and discards the run's draft.
  void record_failure(const RunId& run, const Failure& failure) const;
  void forget_failure(const RunId& run) const;

 private:
  void clear_abandoned_workspaces() const;
  void replace_file(const std::filesystem::path& path, std::string_view content) const;

  std::filesystem::path root_;
  Descriptor lock_file_;
  std::filesystem::path workspace_;
  std::optional<Lock> workspace_lock_;
};

}  // namespace rewire::app::sweep
