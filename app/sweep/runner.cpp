#include "runner.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <set>
#include <sstream>
#include <stdexcept>
#include <thread>

#include <fmt/core.h>
#include <sched.h>

#include "app/process/child.hpp"
#include "progress.hpp"

namespace rewire::app::sweep {
namespace {

constexpr std::chrono::milliseconds look_again_after(100);
/// While the sweep goes on, it shows at most so many failures, and so many warnings of runs.
constexpr std::size_t most_lines_shown = 10;

std::string failure_cause(const ChildResult& result) {
  const std::size_t error = result.err.rfind("error: ");
  const std::string said = result.err.substr(error == std::string::npos ? 0 : error);
  const std::string trimmed = said.substr(0, said.find_last_not_of(" \n") + 1);
  return trimmed.empty() ? result.ending : trimmed + " (" + result.ending + ")";
}

/// A run names a line of the sweep's copy of the scenario, which the user did not write.
std::string without_origin(const std::string& text) {
  const std::size_t file = text.find("/scenario.toml:");
  const std::size_t end = text.find(": ", file);
  return end == std::string::npos ? text : text.substr(end + 2);
}

/// Threads that each start a run, wait for it and publish it.
class Pool {
 public:
  Pool(const Folder& folder, const Batch& batch, Console& console)
      : folder_(folder),
        batch_(batch),
        console_(console),
        progress_(console, batch.runs.size()),
        queue_(batch.runs.begin(), batch.runs.end()) {
    // Seed by seed: a sweep that is cut short has sampled every setting, and the runs so far
    // foretell the time left.
    std::ranges::stable_sort(queue_, {}, &RunId::seed);
  }

  void run() {
    std::vector<std::jthread> workers(std::min(batch_.jobs, batch_.runs.size()));
    for (std::jthread& worker : workers) worker = std::jthread([this] { work(); });
    std::unique_lock lock(mutex_);
    while (ended_ < batch_.runs.size() && !stopping()) {
      progress_.show(ended_, failed_);
      changed_.wait_for(lock, look_again_after);
    }
    lock.unlock();
    workers.clear();
    console_.clear();
    if (error_) std::rethrow_exception(error_);
  }

 private:
  bool stopping() const { return interrupted_ || broken_; }

  void work() {
    try {
      while (const std::optional<RunId> run = next()) {
        Folder::Lock claim(folder_, run_path(*run).string());
        if (!claim.try_take()) {
          put_back(*run);
          continue;
        }
        if (!is_done(folder_.root(), *run)) attempt(*run);
        const std::lock_guard lock(mutex_);
        if (++ended_ == batch_.runs.size()) changed_.notify_all();
      }
    } catch (const std::exception&) {
      const std::lock_guard lock(mutex_);
      if (!broken_.exchange(true)) error_ = std::current_exception();
    }
  }

  std::optional<RunId> next() {
    const std::lock_guard lock(mutex_);
    if (queue_.empty() || stopping()) return std::nullopt;
    RunId run = std::move(queue_.front());
    queue_.pop_front();
    return run;
  }

  /// Queues a run again that another sweep is doing, since that sweep may yet be killed.
  void put_back(const RunId& run) {
    std::unique_lock lock(mutex_);
    queue_.push_back(run);
    const bool waited_before = !postponed_.insert(run).second;
    lock.unlock();
    if (waited_before) std::this_thread::sleep_for(look_again_after);
  }

  void attempt(const RunId& run) {
    const auto start = std::chrono::steady_clock::now();
    const auto give_up = [&] {
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
      return stopping() ||
             (batch_.time_limit_seconds && spent.count() > *batch_.time_limit_seconds);
    };
    const std::filesystem::path draft = folder_.draft_path(run);
    const std::filesystem::path scenario = folder_.root() / scenario_path(run.setting);
    const ChildResult result =
        run_child(own_image,
                  {program_, "run", std::filesystem::absolute(scenario), "--seed",
                   std::to_string(run.seed), "--out", std::filesystem::absolute(draft), "--quiet"},
                  give_up);
    refuse_changed_inputs();
    if (result.succeeded && !finished_summary(draft).is_null()) {
      folder_.publish(run);
      pass_on_warnings(result.err);
    } else if (stopping()) {
      return;
    } else if (result.given_up) {
      fail(run, {Status::timeout, fmt::format("passed the time limit of {:g} s",
                                              batch_.time_limit_seconds.value_or(0))});
    } else {
      fail(run, {Status::failed, failure_cause(result)});
    }
  }

  void refuse_changed_inputs() const {
    for (const InputStamp& input : batch_.inputs) {
      if (stamp_of(input.path) == input) continue;
      throw std::runtime_error(input.path.string() +
                               " has changed since the sweep began; start the sweep again");
    }
  }

  void fail(const RunId& run, const Failure& failure) {
    {
      const std::lock_guard lock(mutex_);
      if (++failed_ <= most_lines_shown) {
        console_.warn(fmt::format("{} failed: {}", run_path(run).string(), failure.cause));
      }
    }
    folder_.record_failure(run, failure);
  }

  void pass_on_warnings(const std::string& text) {
    constexpr std::string_view mark = "warning: ";
    const std::lock_guard lock(mutex_);
    std::istringstream lines(text);
    for (std::string line; warned_.size() < most_lines_shown && std::getline(lines, line);) {
      if (!line.starts_with(mark)) continue;
      const std::string cause = without_origin(line.substr(mark.size()));
      const auto& known = batch_.known_warnings;
      const auto is_same = [&](const std::string& warning) { return warning.ends_with(cause); };
      if (std::ranges::any_of(known, is_same) || !warned_.insert(cause).second) continue;
      console_.warn("from a run: " + cause);
    }
  }

  const Folder& folder_;
  const Batch& batch_;
  const std::string program_ = own_path();
  const std::atomic<bool>& interrupted_ = catch_interrupts();
  std::atomic<bool> broken_ = false;

  /// The mutex guards all members below it.
  std::mutex mutex_;
  std::condition_variable changed_;
  Console& console_;
  Progress progress_;
  std::deque<RunId> queue_;
  std::set<RunId> postponed_;
  std::set<std::string> warned_;
  std::size_t ended_ = 0;
  std::size_t failed_ = 0;
  std::exception_ptr error_;
};

}  // namespace

std::size_t usable_cores() {
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0) return CPU_COUNT(&cores);
  return std::max(std::thread::hardware_concurrency(), 1U);
}

std::string repeat_command(const std::filesystem::path& root, const RunId& run) {
  const std::filesystem::path scenario =
      std::filesystem::absolute(root / scenario_path(run.setting));
  return fmt::format("{} run {} --seed {}", shell_word(own_path().string()),
                     shell_word(scenario.string()), run.seed);
}

void run_batch(const Folder& folder, const Batch& batch, Console& console) {
  if (batch.runs.empty()) return;
  folder.record_build();
  Pool(folder, batch, console).run();
}

}  // namespace rewire::app::sweep
