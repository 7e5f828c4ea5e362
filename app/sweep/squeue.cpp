#include "squeue.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>

#include <unistd.h>

#include "app/console.hpp"
#include "formats/text/words.hpp"

namespace rewire::app::sweep {
namespace {

/// A line of squeue, which stands for one task or for all that still wait.
struct QueueRow {
  std::string array;
  std::string state;
  std::string nodes;
  /// The script's path, cut at its first line feed if it has one.
  std::string script;

  /// Slurm has many states for a job that is not over, and adds more.
  bool is_queued() const {
    return !formats::is_one_of(state, {"BOOT_FAIL", "CANCELLED", "COMPLETED", "DEADLINE", "FAILED",
                                       "NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"});
  }
};

std::string leading_digits(const std::string& text) {
  return text.substr(0, text.find_first_not_of("0123456789"));
}

/// Lists the tasks of the job, or without one those of all the user's jobs.
std::vector<QueueRow> list_queue(const std::optional<JobId>& job) {
  // With --all, squeue also looks in hidden partitions.
  std::vector<std::string> command = {
      "squeue",
      "--noheader",
      "--all",
      "--states=all",
      "--format=%F|%T|%N|%o",
      job ? "--jobs=" + job->number : "--user=" + std::to_string(getuid())};
  if (job && !job->cluster.empty()) command.push_back("--clusters=" + job->cluster);
  const ChildResult result = call_slurm(command);
  if (!result.succeeded) {
    if (result.err.find("Invalid job id") != std::string::npos) return {};
    throw std::runtime_error("squeue failed (" + result.ending + ")\n" + result.err);
  }
  std::vector<QueueRow> rows;
  std::istringstream lines(result.out);
  for (std::string line; std::getline(lines, line);) {
    QueueRow row;
    std::istringstream cells(line);
    for (std::string* cell : {&row.array, &row.state, &row.nodes}) std::getline(cells, *cell, '|');
    std::getline(cells, row.script);
    row.array = leading_digits(row.array);
    if (job ? row.array == job->number : !row.array.empty()) rows.push_back(std::move(row));
  }
  return rows;
}

}  // namespace

std::optional<JobId> parse_job_id(const std::string& output) {
  std::optional<JobId> job;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    const std::string number = leading_digits(line);
    if (number.empty()) continue;
    if (number == line) job = {number, ""};
    if (line[number.size()] == ';') job = {number, line.substr(number.size() + 1)};
  }
  return job;
}

ChildResult call_slurm(std::vector<std::string> arguments) {
  const std::string name = arguments.front();
  // sbatch hands its environment on to the job.
  const auto hidden = name == "sbatch" ? std::vector<std::string_view>{"SBATCH_WAIT="}
                                       : std::vector<std::string_view>{"SQUEUE_", "SCONTROL_"};
  ChildResult result = run_child(
      find_program(name), std::move(arguments), [] { return catch_interrupts().load(); }, hidden);
  result.err.erase(result.err.find_last_not_of('\n') + 1);
  return result;
}

JobState state_of(const JobId& job) {
  const std::vector<QueueRow> rows = list_queue(job);
  if (std::ranges::any_of(rows, &QueueRow::is_queued)) return JobState::queued;
  const auto never_ran = [](const QueueRow& row) {
    return row.state == "CANCELLED" && row.nodes.empty();
  };
  return !rows.empty() && std::ranges::all_of(rows, never_ran) ? JobState::never_ran
                                                               : JobState::ended;
}

std::optional<JobId> find_queued(const std::filesystem::path& script,
                                 const std::optional<JobId>& known) {
  const std::string first_line = script.string().substr(0, script.string().find('\n'));
  for (const QueueRow& row : list_queue(known)) {
    std::error_code absent;
    const bool is_same = row.script == first_line || equivalent(script, row.script, absent);
    if (is_same && row.is_queued()) return known.value_or(JobId{row.array, ""});
  }
  return std::nullopt;
}

}  // namespace rewire::app::sweep
