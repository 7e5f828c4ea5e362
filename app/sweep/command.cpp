#include "command.hpp"

#include <algorithm>
#include <charconv>
#include <iostream>
#include <set>

#include <fmt/core.h>

#include "app/console.hpp"
#include "app/report/report.hpp"
#include "folder.hpp"
#include "formats/text/output_file.hpp"
#include "plan.hpp"
#include "results.hpp"
#include "run/text/amounts.hpp"
#include "run/version.hpp"
#include "runner.hpp"
#include "slurm.hpp"
#include "tables.hpp"
#include "values.hpp"

namespace rewire::app {
namespace sweep {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_failures_listed = 20;

/// Gives 0 unless the whole text is a count.
std::size_t count_or_zero(std::string_view text) {
  std::size_t count = 0;
  const char* end = text.data() + text.size();
  return std::from_chars(text.data(), end, count).ptr == end ? count : 0;
}

std::optional<std::size_t> parse_count(const std::string& option,
                                       const std::optional<std::string>& text) {
  if (!text) return std::nullopt;
  const std::size_t count = count_or_zero(*text);
  if (count >= 1 && count <= max_runs) return count;
  throw InputError({option + " " + *text}, "write a whole number from 1 to " + grouped(max_runs));
}

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  const std::size_t number = count_or_zero(text.substr(0, slash));
  const std::size_t count = slash == std::string::npos ? 0 : count_or_zero(text.substr(slash + 1));
  if (number < 1 || number > count || count > max_runs) {
    throw InputError({"--shard " + text}, "write I/N with I from 1 to N, as in 1/4");
  }
  return {number - 1, count};
}

double parse_time_limit(const std::string& text) {
  const Origin origin{"--time-limit " + text};
  const auto limit = magnitude_of(parse_value(text, origin));
  if (!limit || limit->number <= 0 || !(limit->unit.empty() || limit->unit == "s")) {
    throw InputError(origin, "write a time above 0, as in 90s or 10min");
  }
  return limit->number;
}

std::size_t count_done(const Plan& plan, const fs::path& root) {
  return std::ranges::count_if(runs_of(plan), [&](const RunId& run) { return is_done(root, run); });
}

/// One `rewire sweep`. Making it checks all input and writes nothing.
class Sweep {
 public:
  Sweep(const SweepArguments& arguments, Console& console)
      : arguments_(arguments),
        console_(console),
        slurm_{parse_count("--tasks", arguments.tasks), arguments.sbatch},
        plan_(make_plan(arguments.scenario.path, arguments.scenario.overrides)),
        root_(arguments.out.value_or("results/" + plan_.name + "-sweep")) {
    if (root_.empty()) throw InputError({"--out"}, "the name is empty");
    const Shard shard = arguments.shard ? parse_shard(*arguments.shard) : Shard();
    batch_.inputs = plan_.inputs;
    batch_.known_warnings = plan_.warnings;
    batch_.jobs = parse_count("-j", arguments.jobs).value_or(arguments.slurm ? 1 : usable_cores());
    if (arguments.time_limit) batch_.time_limit_seconds = parse_time_limit(*arguments.time_limit);
    if (arguments.slurm) check_slurm(slurm_);
    refuse_foreign_folder(root_);
    // The latest of the earlier versions that did some of the runs counts.
    for (std::size_t index = 0; index < earlier_versions().size(); ++index) {
      if (deal_with_earlier_runs(index)) break;
    }
    for (const RunId& run : part_of(runs_of(plan_), shard)) {
      own_runs_.insert(run);
      if (!is_done(root_, run)) batch_.runs.push_back(run);
    }
  }

  int execute() {
    for (const std::string& note : plan_.notes) console_.note(note);
    for (const std::string& warning : plan_.warnings) console_.warn(warning);
    console_.note(runs_text());
    if (arguments_.dry_run) {
      list_runs();
      return 0;
    }
    const std::atomic<bool>& interrupted = catch_interrupts();
    const Folder folder(root_);
    if (plan_.version == version() && batch_.runs.size() < own_runs_.size() &&
        folder.has_another_build()) {
      console_.warn("another build of this version made runs in " + root_.string() +
                    ", and they are kept; if the simulation's code differs, use a fresh --out");
    }
    if (!arguments_.gather && !batch_.runs.empty()) {
      for (const Setting& setting : plan_.settings) folder.store_scenario(setting);
      if (!arguments_.slurm) {
        run_batch(folder, batch_, console_);
      } else if (!run_on_slurm(folder)) {
        return interrupted ? 1 : 0;
      }
    }
    const Results results = gather(folder);
    std::cout << overview(plan_, results) << "Results: " << (root_ / "").string()
              << " (runs.csv, settings.csv, report.html)" << std::endl;
    warn_of_empty_charts(results);
    return report_unfinished(results) ? 1 : 0;
  }

 private:
  /// The tables hold the runs of one version only: this one's, unless there is none to gather.
  /// Returns false if the earlier version at `index` did none of the runs.
  bool deal_with_earlier_runs(std::size_t index) {
    const auto is_there = [&](const Setting& setting) {
      return fs::exists(root_ / setting_path(setting.earlier_ids[index]));
    };
    if (std::ranges::none_of(plan_.settings, is_there)) return false;
    const EarlierVersion& earlier = earlier_versions()[index];
    Plan earlier_plan = plan_;
    earlier_plan.version = earlier.name;
    for (Setting& setting : earlier_plan.settings) setting.id = setting.earlier_ids[index];
    const std::size_t done_earlier = count_done(earlier_plan, root_);
    if (done_earlier == 0) return false;
    const std::size_t done = count_done(plan_, root_);
    if (done == runs_of(plan_).size()) return true;
    const bool gathers_them = arguments_.gather && done == 0;
    const char* effect = gathers_them ? "the tables show them; to do them again, leave out --gather"
                         : arguments_.gather ? "they are left out of the tables"
                                             : "they are done again, and their folders are kept";
    if (gathers_them) plan_ = std::move(earlier_plan);
    plan_.warnings.push_back(fmt::format("version {} made {} here, and {}: {}", earlier.name,
                                         counted(done_earlier, "run"), earlier.difference, effect));
    return true;
  }

  std::string runs_text() const {
    std::string text = counted(plan_.settings.size(), "setting") + " x " +
                       counted(plan_.seeds.size(), "seed") + ": " +
                       counted(own_runs_.size(), "run");
    if (arguments_.shard) text += " in shard " + *arguments_.shard;
    const std::size_t done = own_runs_.size() - batch_.runs.size();
    return done == 0 ? text : text + ", " + grouped(done) + " done already";
  }

  void list_runs() const {
    const std::set<RunId> open(batch_.runs.begin(), batch_.runs.end());
    for (const Setting& setting : plan_.settings) {
      for (const std::uint64_t seed : plan_.seeds) {
        const RunId run{setting.id, seed};
        if (!own_runs_.contains(run)) continue;
        std::cout << fmt::format("{}  {} seed={}\n", open.contains(run) ? "todo" : "done",
                                 describe(plan_, setting), seed);
      }
    }
  }

  /// Returns false if the job is left to go on by itself.
  bool run_on_slurm(const Folder& folder) {
    const std::vector<SlurmJob> jobs = queue_batch(folder, batch_, slurm_, console_);
    std::string ids;
    for (const SlurmJob& job : jobs) {
      job_folder_ = job.folder;
      ids += " " + job.id.number;
      std::cout << announcement(job) << std::endl;
    }
    if (!arguments_.no_wait) await_arrays(jobs, folder, console_);
    if (jobs.empty() || (!arguments_.no_wait && !catch_interrupts())) return true;
    console_.note(
        fmt::format("the job goes on (scancel{} ends it); afterwards --gather, in place "
                    "of the Slurm options, writes the tables",
                    ids));
    return false;
  }

  /// The lock makes the sweep that ends last write last.
  Results gather(const Folder& folder) const {
    Folder::Lock lock(folder, "tables");
    lock.take();
    Results results(plan_, root_);
    write_runs_table(folder.workspace() / "runs.csv", plan_, results);
    write_settings_table(folder.workspace() / "settings.csv", plan_, results);
    formats::write_atomically(folder.workspace() / "sweep.json", manifest_text(plan_));
    // The old files go first, so that a kill cannot leave those of two sweeps side by side.
    const auto names = {"runs.csv", "settings.csv", "sweep.json"};
    fs::remove(root_ / "report.html");
    for (const char* name : names) fs::remove(root_ / name);
    for (const char* name : names) fs::rename(folder.workspace() / name, root_ / name);
    report::write_report(root_);
    return results;
  }

  /// Only the runs can tell which message types and operations there are.
  void warn_of_empty_charts(const Results& results) const {
    for (const Chart& chart : plan_.charts) {
      for (const std::string& name : chart.metrics()) {
        if (results.has_column(name)) continue;
        console_.warn(chart.origin.says(fmt::format("no run has the figure \"{}\"", name)));
      }
    }
  }

  /// Names this shard's runs that are not done, and returns true if there are any.
  bool report_unfinished(const Results& results) const {
    std::set<RunId> failed;
    std::set<RunId> missing;
    for (const Setting& setting : plan_.settings) {
      for (const RunResult& run : results.of_setting(setting)) {
        if (run.status == Status::done || !own_runs_.contains(run.id)) continue;
        if (run.status == Status::missing) {
          missing.insert(run.id);
        } else if (failed.insert(run.id).second && failed.size() <= most_failures_listed) {
          std::cerr << fmt::format("failed: {} seed={}: {}\n  repeat it: {}\n",
                                   describe(plan_, setting), run.id.seed, run.cause,
                                   repeat_command(root_, run.id));
        }
      }
    }
    if (failed.empty() && missing.empty()) return false;
    std::cerr << fmt::format(
        "error: of {}, {} failed and {} not run; start the sweep again to do these\n",
        counted(own_runs_.size(), "run"), grouped(failed.size()),
        grouped(missing.size()) + (missing.size() == 1 ? " was" : " were"));
    if (!job_folder_.empty())
      std::cerr << "  the tasks' logs are in " << job_folder_.string() << '\n';
    return true;
  }

  const SweepArguments& arguments_;
  Console& console_;
  SlurmOptions slurm_;
  Plan plan_;
  fs::path root_;
  fs::path job_folder_;
  /// This shard's runs; the batch has those of them that are not done.
  std::set<RunId> own_runs_;
  Batch batch_;
};

}  // namespace
}  // namespace sweep

int sweep_command(const SweepArguments& arguments) {
  Console console(arguments.quiet);
  if (arguments.array_task) {
    const sweep::Shard task = sweep::parse_shard(*arguments.array_task);
    return sweep::run_array_task(arguments.scenario.path, task, console) ? 0 : 1;
  }
  return sweep::Sweep(arguments, console).execute();
}

}  // namespace rewire::app
