#include "app/sweep/slurm.hpp"

#include <array>
#include <csignal>
#include <cstdlib>
#include <iterator>
#include <memory>
#include <set>
#include <sstream>

#include <doctest/doctest.h>
#include <fmt/core.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <unistd.h>

#include "app/process/child.hpp"
#include "study.hpp"

namespace rewire::test {
namespace {

namespace fs = std::filesystem;

/// Two ports of the loopback that were free a moment ago.
std::array<int, 2> free_ports() {
  std::array<Descriptor, 2> sockets;
  std::array<int, 2> ports{};
  for (std::size_t index = 0; index < ports.size(); ++index) {
    sockets[index].reset(socket(AF_INET, SOCK_STREAM, 0));
    sockaddr_in address{AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
    auto* general = reinterpret_cast<sockaddr*>(&address);
    socklen_t size = sizeof address;
    REQUIRE(bind(sockets[index].number(), general, size) == 0);
    REQUIRE(getsockname(sockets[index].number(), general, &size) == 0);
    ports[index] = ntohs(address.sin_port);
  }
  return ports;
}

/// Slurm with one node and its own munge, on the loopback and in a scratch folder.
class Cluster {
 public:
  static bool is_possible() {
    return geteuid() == 0 && fs::exists("/usr/sbin/munged") && fs::exists("/usr/sbin/slurmctld") &&
           fs::exists("/usr/sbin/slurmd") && !app::find_program("sbatch").empty();
  }

  Cluster() {
    const std::string home = home_.path();
    // munged wants its socket's folder open to all, and its key to no one else.
    fs::permissions(home, fs::perms(0755));
    REQUIRE(run({"/usr/sbin/mungekey", "--create", "--keyfile=" + home + "/key"}).status == 0);
    start({"/usr/sbin/munged", "--foreground", "--key-file=" + home + "/key",
           "--socket=" + home + "/munge", "--pid-file=" + home + "/munged.pid",
           "--seed-file=" + home + "/seed"});
    REQUIRE(wait_until([&] { return fs::exists(home + "/munge"); }, 10));
    home_.write("slurm.conf", configuration());
    start({"/usr/sbin/slurmctld", "-D"});
    start({"/usr/sbin/slurmd", "-D", "-N", "node"});
    REQUIRE(wait_until(
        [&] {
          return ask({"sinfo", "-h", "-p", "main", "-o", "%t"}) == "idle\n";
        },
        30));
  }
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  ~Cluster() {
    // Tasks run in sessions of their own, and would outlive the daemons.
    ask({"scancel", "--user=root"});
    wait_until([&] { return is_idle(); }, 10);
  }

  Words environment() const { return {"SLURM_CONF=" + (home_.path() / "slurm.conf").string()}; }
  std::string ask(const Words& command) const { return run(command, {{}, environment()}).out; }
  bool is_idle() const { return ask({"squeue", "-h"}).empty(); }

 private:
  void start(const Words& command) {
    daemons_.push_back(
        std::make_unique<Process>(command, ProcessOptions{home_.path(), environment()}));
  }

  std::string configuration() const {
    std::array<char, 256> name{};
    gethostname(name.data(), name.size() - 1);
    const std::string host(name.data());
    const auto ports = free_ports();
    return fmt::format(R"(ClusterName=test
SlurmctldHost={1}(127.0.0.1)
SlurmctldPort={2}
SlurmdPort={3}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={0}/munge
StateSaveLocation={0}/state
SlurmdSpoolDir={0}/spool
SlurmctldPidFile={0}/slurmctld.pid
SlurmdPidFile={0}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_min_interval=0,sched_interval=1
SlurmdParameters=config_overrides
MaxArraySize=5
NodeName=node NodeHostname={1} NodeAddr=127.0.0.1 CPUs=8
PartitionName=main Nodes=node Default=YES
PartitionName=other Nodes=node
)",
                       home_.path().string(), host.substr(0, host.find('.')), ports[0], ports[1]);
  }

  Scratch home_;
  std::vector<std::unique_ptr<Process>> daemons_;
};

void check_array_gives_same_table(const Cluster& cluster, const Study& study,
                                  const std::vector<Record>& expected) {
  const std::string out = "=1+1 %a 'b' \"$(touch ran)\"\n#SBATCH --hold";
  const Finished finished =
      study.sweep(out, {"--slurm", "--sbatch=--partition=other"}, cluster.environment());
  REQUIRE_MESSAGE(finished.status == 0, finished.err);
  CHECK(contains(finished.out, "an array of 5 tasks"));
  CHECK(study.runs(out) == expected);
  CHECK(fs::exists(study.path(out) / "slurm/1/task-4.log"));
  CHECK_FALSE(fs::exists(study.path("ran")));
  CHECK(cluster.ask({"squeue", "-h", "-t", "all", "-o", "%P"}) ==
        "other\nother\nother\nother\nother\n");
  CHECK_FALSE(contains(study.sweep(out, {"--slurm"}, cluster.environment()).out, "Submitted"));
}

void check_queued_job_ignores_edits(const Cluster& cluster, const Study& study,
                                    const std::vector<Record>& expected) {
  const std::string out = "back\\slash %j";
  const Finished submitted =
      study.sweep(out, {"--slurm", "--no-wait", "--tasks", "2", "-j", "2", "--sbatch", "--hold"},
                  cluster.environment());
  REQUIRE_MESSAGE(submitted.status == 0, submitted.err);
  CHECK(contains(submitted.out, "an array of 2 tasks"));
  study.scratch().write("study.toml", "edited while the job waits");
  cluster.ask({"scontrol", "release", "jobname=rewire"});
  REQUIRE(wait_until([&] { return cluster.is_idle(); }, 30));
  study.scratch().write("study.toml", twelve_runs);
  CHECK(study.complete(out, {"--gather"}) == expected);
}

void check_failures_are_reported(const Cluster& cluster, const Study& study) {
  const Finished refused =
      study.sweep("lost", {"--slurm", "--sbatch=--partition=none"}, cluster.environment());
  CHECK(refused.status == 1);
  CHECK(contains(refused.err, "invalid partition"));

  Process waiting(study.command("lost", {"--slurm", "--sbatch=--hold"}),
                  {study.scratch().path(), cluster.environment()});
  REQUIRE(wait_until([&] { return !cluster.is_idle(); }, 30));
  cluster.ask({"scancel", "--name=rewire"});
  const Finished cancelled = waiting.wait();
  CHECK(cancelled.status == 1);
  CHECK(contains(cancelled.err, "12 were not run"));
  CHECK_FALSE(contains(cancelled.err, "to appear"));
}

Words with(Words words, const Words& more) {
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

std::size_t count_arrays(const Cluster& cluster) {
  std::istringstream lines(cluster.ask({"squeue", "-h", "-o", "%F"}));
  return std::set(std::istream_iterator<std::string>(lines), {}).size();
}

void check_users_settings_do_no_harm(const Cluster& cluster, const Study& study,
                                     const std::vector<Record>& expected) {
  const Finished finished =
      study.sweep("own", {"--slurm", "--sbatch=--quiet", "--sbatch=--begin=now+2"},
                  with(cluster.environment(), {"SQUEUE_STATES=failed", "SQUEUE_PARTITION=other",
                                               "SQUEUE_NAMES=x", "SQUEUE_FORMAT2=name"}));
  REQUIRE_MESSAGE(finished.status == 0, finished.err);
  CHECK_FALSE(contains(finished.err, "has ended"));
  CHECK(study.runs("own") == expected);
}

void check_repeat_joins_queued_array(const Cluster& cluster, const Study& study,
                                     const std::vector<Record>& expected) {
  const Words held = {"--slurm", "--no-wait", "--sbatch=-QH"};
  const auto says = [&](const std::string& out, const Words& more) {
    return study.sweep(out, with(held, more), with(cluster.environment(), {"SBATCH_WAIT=1"})).out;
  };
  CHECK(contains(says("twice", {"--shard", "1/2"}), "Submitted"));
  CHECK(contains(says("./twice/.", {"--shard", "1/2"}), "is queued already, with 6 runs"));
  // As if the first command had been killed before sbatch answered.
  fs::copy_file(study.path("twice/slurm/1/job-id.txt"), study.path("receipt"));
  fs::remove(study.path("twice/slurm/1/job-id.txt"));
  CHECK(contains(says("twice", {"--shard", "1/2"}), "is queued already"));
  CHECK(count_arrays(cluster) == 1);

  // A job that has the number of an old one is not taken for it.
  fs::copy(study.path("twice"), study.path("copy"), fs::copy_options::recursive);
  fs::copy_file(study.path("receipt"), study.path("copy/slurm/1/job-id.txt"));
  CHECK(contains(says("copy", {"--shard", "1/2", "--sbatch=-Jcopy"}), "Submitted"));
  cluster.ask({"scancel", "--name=copy"});

  Process whole(study.command("twice", {"--slurm", "--sbatch=--hold"}),
                {study.scratch().path(), cluster.environment()});
  REQUIRE(wait_until([&] { return fs::exists(study.path("twice/slurm/2/job-id.txt")); }, 30));
  CHECK(count_arrays(cluster) == 2);
  const std::string rest = read_file(study.path("twice/slurm/2/batch.txt"));
  CHECK(std::count(rest.begin(), rest.end(), '\n') == 1 + 6);
  cluster.ask({"scontrol", "release", "jobname=rewire"});
  const Finished finished = whole.wait();
  REQUIRE_MESSAGE(finished.status == 0, finished.err);
  CHECK(study.runs("twice") == expected);
}

/// Results are kept from the waiting command until it has seen the job end, as NFS may do.
void check_late_results_are_awaited(const Cluster& cluster, const Study& study,
                                    const std::vector<Record>& expected) {
  const std::string log = study.path("late.log");
  Process waiting(with({"sh", "-c", R"(exec "$@" 2>"$0")", log},
                       study.command("late", {"--slurm", "--sbatch=--hold"})),
                  {study.scratch().path(), cluster.environment()});
  REQUIRE(wait_until([&] { return fs::exists(study.path("late/slurm/1/job-id.txt")); }, 30));
  waiting.signal_group(SIGSTOP);
  cluster.ask({"scontrol", "release", "jobname=rewire"});
  REQUIRE(wait_until([&] { return cluster.is_idle(); }, 30));
  const fs::path run = study.run_folders("late").at(0);
  fs::rename(run, study.path("unseen"));
  waiting.signal_group(SIGCONT);
  REQUIRE(wait_until([&] { return contains(read_file(log), "for 1 run to appear"); }, 30));
  fs::rename(study.path("unseen"), run);
  CHECK_MESSAGE(waiting.wait().status == 0, read_file(log));
  CHECK(study.runs("late") == expected);
}

}  // namespace

TEST_CASE("sbatch gets no option that hides the job, however it is spelt") {
  using app::sweep::usable_sbatch_options;
  CHECK(usable_sbatch_options({"--quiet", "--qui", "-Q", "--wait", "-WQ"}).empty());
  CHECK(usable_sbatch_options({"-HQ", "-QpQuick"}) == Words{"-H", "-pQuick"});
  const Words harmless = {"--qos=Q", "-JQa", "--wait-all-nodes=1", "--account=a", "--verbose"};
  CHECK(usable_sbatch_options(harmless) == harmless);
  for (const char* option : {"--arr=1-3", "-Ha1-3", "--wrap=ls", "--test-only", "-V", "--", "x"}) {
    CHECK_THROWS_AS(usable_sbatch_options({option}), InputError);
  }
}

TEST_CASE("the job's id is found among what a site's sbatch prints") {
  using app::sweep::parse_job_id;
  CHECK(parse_job_id("42\n").value().number == "42");
  CHECK(parse_job_id("42;north\n").value().cluster == "north");
  CHECK(parse_job_id("3 days to maintenance\n42\n900 hours left\n").value().number == "42");
  CHECK_FALSE(parse_job_id("3 days to maintenance\n"));
}

TEST_CASE("the array limit is the smaller of the two that a cluster can set") {
  using app::sweep::array_limit;
  CHECK(array_limit("MaxArraySize            = 5000\n") == 5000);
  CHECK(array_limit("MaxArraySize = 5000\nSchedulerParameters = defer,max_array_tasks=70\n") == 70);
  CHECK(array_limit("") == 1001);
}

TEST_CASE("a Slurm job array gives the same runs.csv") {
  if (!Cluster::is_possible()) {
    const std::string needs = "needs root, slurm-wlm and munge";
    const char* required = std::getenv("REWIRE_REQUIRE_TOOLS");
    if (required == nullptr || std::string_view(required) != "1") return report_skip(needs);
    FAIL("REWIRE_REQUIRE_TOOLS is set, and this test ", needs);
  }
  const Study study(twelve_runs);
  const auto expected = study.complete("local");
  const Cluster cluster;
  check_array_gives_same_table(cluster, study, expected);
  check_queued_job_ignores_edits(cluster, study, expected);
  check_failures_are_reported(cluster, study);
  check_users_settings_do_no_harm(cluster, study, expected);
  check_repeat_joins_queued_array(cluster, study, expected);
  check_late_results_are_awaited(cluster, study, expected);
}

}  // namespace rewire::test
