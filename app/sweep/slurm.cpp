#include "slurm.hpp"

#include <algorithm>
#include <charconv>
#include <chrono>
#include <fstream>
#include <iomanip>
#include <set>
#include <sstream>
#include <stdexcept>
#include <thread>

#include <fmt/core.h>

#include "app/process/child.hpp"
#include "formats/refuse.hpp"
#include "formats/text/output_file.hpp"
#include "progress.hpp"
#include "run/text/amounts.hpp"
#include "run/version.hpp"

namespace rewire::app::sweep {
namespace {

namespace fs = std::filesystem;

/// Slurm's default MaxArraySize. Sites that allow more often limit a user's jobs to about this.
constexpr std::size_t usual_array_limit = 1001;
constexpr int most_queue_errors = 10;
/// How long a shared file system may take to show here what a node has written.
constexpr double longest_lag_seconds = 30;
constexpr std::chrono::milliseconds progress_interval(100);

constexpr const char* batch_name = "batch.txt";
constexpr const char* script_name = "job.sh";
/// This file keeps the job's id as sbatch gave it.
constexpr const char* receipt_name = "job-id.txt";

/// The number after the name and an equals sign.
std::optional<std::size_t> configured_number(const std::string& text, std::string_view name) {
  const std::size_t found = text.find(name);
  if (found == std::string::npos) return std::nullopt;
  const std::size_t start =
      std::min(text.find_first_not_of(" =", found + name.size()), text.size());
  std::size_t number = 0;
  const auto result = std::from_chars(text.data() + start, text.data() + text.size(), number);
  return result.ec == std::errc() ? std::optional(number) : std::nullopt;
}

std::size_t count_tasks(const Batch& batch, const SlurmOptions& options) {
  const std::size_t limit = array_limit(call_slurm({"scontrol", "show", "config"}).out);
  if (limit == 0) throw std::runtime_error("this cluster allows no job arrays; use --shard");
  const std::size_t needed = (batch.runs.size() + batch.jobs - 1) / batch.jobs;
  return std::min({needed, limit, options.tasks.value_or(usual_array_limit)});
}

/// The tasks get the runs themselves, not the scenario, which may change while they are queued.
std::string batch_text(const Batch& batch) {
  std::ostringstream text;
  text << version() << ' ' << batch.jobs << ' ' << std::setprecision(17)
       << batch.time_limit_seconds.value_or(0) << ' ' << batch.inputs.size() << '\n';
  for (const InputStamp& input : batch.inputs) {
    text << input.path << ' ' << input.size << ' ' << input.modified << '\n';
  }
  for (const RunId& run : batch.runs) text << run.setting << ' ' << run.seed << '\n';
  return text.str();
}

Batch read_batch(const fs::path& path) {
  std::ifstream file(path);
  Batch batch;
  std::string written_by;
  double time_limit = 0;
  std::size_t inputs = 0;
  file >> written_by >> batch.jobs >> time_limit >> inputs;
  if (time_limit > 0) batch.time_limit_seconds = time_limit;
  for (InputStamp input; inputs-- > 0 && file >> input.path >> input.size >> input.modified;) {
    batch.inputs.push_back(input);
  }
  for (RunId run; file >> run.setting >> run.seed;) batch.runs.push_back(run);
  if (!file.eof() || batch.runs.empty() || batch.jobs == 0 || written_by != version()) {
    refuse_at({path.string()}, "is no batch of rewire {}", version());
  }
  return batch;
}

/// The path is canonical, so that a job's script is recognised in the queue by its name.
fs::path jobs_folder(const Folder& folder) { return fs::canonical(folder.root()) / "slurm"; }

fs::path create_job_folder(const Folder& folder) {
  const fs::path jobs = jobs_folder(folder);
  fs::create_directories(jobs);
  for (int number = 1;; ++number) {
    fs::path path = jobs / std::to_string(number);
    if (fs::create_directory(path)) return path;
  }
}

std::string job_script(const fs::path& batch_file, std::size_t tasks) {
  return fmt::format(
      "#!/bin/sh\nexec {} sweep {} --array-task \"$((SLURM_ARRAY_TASK_ID + 1))/{}\"\n",
      shell_word(own_path().string()), shell_word(batch_file.string()), tasks);
}

/// In sbatch's patterns % is special, and a backslash turns all of them off.
std::string log_pattern(const fs::path& folder) {
  const bool has_backslash = folder.string().find('\\') != std::string::npos;
  const char doubled = has_backslash ? '\\' : '%';
  std::string pattern;
  for (const char letter : folder.string()) pattern.append(letter == doubled ? 2 : 1, letter);
  return pattern + (has_backslash ? "/tasks.log" : "/task-%a.log");
}

SlurmJob submit_array(const Folder& folder, const Batch& batch, const SlurmOptions& options,
                      Console& console) {
  SlurmJob job{{}, count_tasks(batch, options), create_job_folder(folder), batch.runs};
  formats::write_atomically(job.folder / batch_name, batch_text(batch));
  formats::write_atomically(job.folder / script_name,
                            job_script(job.folder / batch_name, job.tasks));
  // An earlier attempt's failure must not be reported for a run that the job never gets to.
  for (const RunId& run : batch.runs) folder.forget_failure(run);

  std::vector<std::string> command = {"sbatch",
                                      "--parsable",
                                      "--job-name=rewire",
                                      fmt::format("--array=0-{}", job.tasks - 1),
                                      fmt::format("--cpus-per-task={}", batch.jobs),
                                      "--output=" + log_pattern(job.folder),
                                      "--open-mode=append"};
  const std::vector<std::string> theirs = usable_sbatch_options(options.sbatch);
  command.insert(command.end(), theirs.begin(), theirs.end());
  command.push_back(job.folder / script_name);
  const ChildResult result = call_slurm(command);
  std::optional<JobId> id = parse_job_id(result.out);
  // A site's filter may have kept sbatch from printing the id.
  if (!id && result.succeeded) id = find_queued(job.folder / script_name, std::nullopt);
  if (!id) {
    throw std::runtime_error(fmt::format("sbatch {} ({})\n{}",
                                         result.succeeded ? "named no job" : "submitted no job",
                                         result.ending, result.err));
  }
  job.id = *id;
  formats::write_atomically(job.folder / receipt_name, id->number + ";" + id->cluster + "\n");
  if (!result.err.empty()) console.warn(result.err);
  return job;
}

/// Those of the wanted runs that the job of this folder does, if it is still queued.
std::vector<RunId> runs_offered(const fs::path& job_folder, const std::set<RunId>& wanted) {
  Batch batch;
  try {
    batch = read_batch(job_folder / batch_name);
  } catch (const InputError&) {
    return {};
  }
  // The job's tasks will refuse to run if an input file has changed.
  const auto has_changed = [](const InputStamp& input) { return stamp_of(input.path) != input; };
  if (std::ranges::any_of(batch.inputs, has_changed)) return {};
  std::erase_if(batch.runs, [&](const RunId& run) { return !wanted.contains(run); });
  return batch.runs;
}

/// Finds the queued arrays that do some of the `wanted` runs, and takes those runs out of it.
std::vector<SlurmJob> adopt_queued_arrays(const Folder& folder, std::set<RunId>& wanted) {
  std::error_code none_yet;
  const std::set<fs::path> job_folders(fs::directory_iterator(jobs_folder(folder), none_yet), {});
  std::vector<SlurmJob> jobs;
  for (const fs::path& job_folder : job_folders) {
    std::vector<RunId> runs = runs_offered(job_folder, wanted);
    if (runs.empty()) continue;
    // There is no receipt if the command was killed while sbatch was at work.
    std::string receipt;
    std::getline(std::ifstream(job_folder / receipt_name), receipt);
    const auto id = find_queued(job_folder / script_name, parse_job_id(receipt));
    if (!id) continue;
    for (const RunId& run : runs) wanted.erase(run);
    jobs.push_back({*id, 0, job_folder, std::move(runs)});
  }
  return jobs;
}

/// Follows one array, and asks ever less often, to spare a busy controller.
class ArrayMonitor {
 public:
  ArrayMonitor(const SlurmJob& job, const Folder& folder)
      : id_(job.id), root_(folder.root()), open_(job.runs) {}

  std::size_t open() const { return open_.size(); }
  std::size_t failed() const { return failed_; }
  bool is_over() const { return is_over_; }

  void poll(Console& console) {
    const double now = console.seconds();
    if (is_over_ || now < next_poll_) return;
    next_poll_ = now + (ended_at_ ? 0.5 : std::clamp(now / 10, 0.5, 30.0));
    const JobState state = ended_at_ ? JobState::ended : ask();
    if (state != JobState::queued) refresh_listings();
    const bool has_news = count_results();
    if (state == JobState::queued) return;
    is_over_ = open_.empty() || state == JobState::never_ran;
    if (!is_over_ && !ended_at_) {
      console.note(fmt::format("job {} has ended; waiting up to {:g} s for {} to appear",
                               id_.number, longest_lag_seconds, counted(open_.size(), "run")));
    }
    if (!ended_at_ || has_news) ended_at_ = now;
    is_over_ = is_over_ || now > ended_at_.value_or(now) + longest_lag_seconds;
  }

 private:
  JobState ask() {
    try {
      const JobState state = state_of(id_);
      errors_ = 0;
      return state;
    } catch (const std::runtime_error& error) {
      if (++errors_ < most_queue_errors) return JobState::queued;
      throw std::runtime_error(
          fmt::format("lost sight of job {}; the same command waits for it again\n{}", id_.number,
                      error.what()));
    }
  }

  bool count_results() {
    const std::size_t before = open_.size();
    failed_ += std::erase_if(open_, [&](const RunId& run) { return last_failure(root_, run); });
    std::erase_if(open_, [&](const RunId& run) { return is_done(root_, run); });
    return open_.size() < before;
  }

  /// NFS remembers that a name was absent, for a minute or until its folder is opened.
  void refresh_listings() const {
    std::set<std::string> settings;
    for (const RunId& run : open_) settings.insert(run.setting);
    for (const std::string& setting : settings) {
      std::error_code ignored;
      const fs::directory_iterator listing(root_ / setting_path(setting), ignored);
    }
  }

  JobId id_;
  fs::path root_;
  std::vector<RunId> open_;
  std::size_t failed_ = 0;
  double next_poll_ = 0;
  /// When the job ended, or when a result last appeared after that.
  std::optional<double> ended_at_;
  int errors_ = 0;
  bool is_over_ = false;
};

}  // namespace

void check_slurm(const SlurmOptions& options) {
  usable_sbatch_options(options.sbatch);
  for (const char* program : {"sbatch", "squeue", "scontrol"}) {
    if (!find_program(program).empty()) continue;
    refuse_at({"--slurm"}, "{} is not in PATH; is Slurm installed?", program);
  }
}

std::size_t array_limit(const std::string& configuration) {
  const std::size_t size =
      configured_number(configuration, "MaxArraySize").value_or(usual_array_limit);
  return std::min(size, configured_number(configuration, "max_array_tasks").value_or(size));
}

std::vector<SlurmJob> queue_batch(const Folder& folder, const Batch& batch,
                                  const SlurmOptions& options, Console& console) {
  // Of two commands at once, the second must see the array of the first.
  Folder::Lock lock(folder, "slurm");
  lock.take();
  std::set<RunId> wanted(batch.runs.begin(), batch.runs.end());
  std::vector<SlurmJob> jobs = adopt_queued_arrays(folder, wanted);
  Batch rest = batch;
  std::erase_if(rest.runs, [&](const RunId& run) {
    return !wanted.contains(run) || is_done(folder.root(), run);
  });
  if (!rest.runs.empty()) jobs.push_back(submit_array(folder, rest, options, console));
  return jobs;
}

std::string announcement(const SlurmJob& job) {
  if (job.tasks > 0) {
    return fmt::format("Submitted job {}, an array of {}", job.id.number,
                       counted(job.tasks, "task"));
  }
  return fmt::format("Job {} is queued already, with {}; it keeps the options that it was given",
                     job.id.number, counted(job.runs.size(), "run"));
}

void await_arrays(const std::vector<SlurmJob>& jobs, const Folder& folder, Console& console) {
  std::vector<ArrayMonitor> monitors;
  std::size_t runs = 0;
  for (const SlurmJob& job : jobs) {
    monitors.emplace_back(job, folder);
    runs += job.runs.size();
  }
  Progress progress(console, runs);
  while (!catch_interrupts()) {
    std::size_t ended = runs;
    std::size_t failed = 0;
    for (ArrayMonitor& monitor : monitors) {
      monitor.poll(console);
      ended -= monitor.open();
      failed += monitor.failed();
    }
    if (std::ranges::all_of(monitors, std::mem_fn(&ArrayMonitor::is_over))) break;
    progress.show(ended, failed);
    std::this_thread::sleep_for(progress_interval);
  }
  console.clear();
}

bool run_array_task(const fs::path& batch_file, Shard task, Console& console) {
  Batch batch = read_batch(batch_file);
  batch.runs = part_of(batch.runs, task);
  // The batch file is ROOT/slurm/N/batch.txt.
  const Folder folder(fs::absolute(batch_file).parent_path().parent_path().parent_path());
  run_batch(folder, batch, console);
  return std::ranges::all_of(batch.runs,
                             [&](const RunId& run) { return is_done(folder.root(), run); });
}

}  // namespace rewire::app::sweep
