#include "isolated.hpp"

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <exception>
#include <memory>
#include <system_error>

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "formats/input_error.hpp"
#include "memory_file.hpp"

namespace rewire::platform {

namespace {

/// This lives in memory that the two processes share.
struct SharedState {
  enum class Ending { died, returned, refused };

  Ending ending;
  CrashNote crash_note;
};

std::shared_ptr<SharedState> map_shared_state() {
  void* memory =
      mmap(nullptr, sizeof(SharedState), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::system_error(errno, std::generic_category(), "mmap");
  return {new (memory) SharedState{},
          [](SharedState* shared) { munmap(shared, sizeof(SharedState)); }};
}

[[noreturn]] void run_in_child(const std::function<std::string(CrashNote&)>& work,
                               SharedState& shared, const MemoryFile& result,
                               const MemoryFile& output) {
  dup2(output.descriptor(), STDOUT_FILENO);
  dup2(output.descriptor(), STDERR_FILENO);
  // The caller's handlers would report a crash that is expected here.
  for (const int crash : {SIGSEGV, SIGBUS, SIGABRT, SIGFPE}) std::signal(crash, SIG_DFL);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  try {
    result.write(work(shared.crash_note));
    shared.ending = SharedState::Ending::returned;
  } catch (const InputError& error) {
    result.write(error.what());
    shared.ending = SharedState::Ending::refused;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
  }
  _exit(0);
}

}  // namespace

IsolatedResult run_isolated(const std::function<std::string(CrashNote&)>& work) {
  // These are files, since a full pipe would block the child.
  const MemoryFile result;
  const MemoryFile output;
  const std::shared_ptr<SharedState> shared = map_shared_state();
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (child == 0) run_in_child(work, *shared, result, output);

  while (waitpid(child, nullptr, 0) < 0 && errno == EINTR) continue;
  if (shared->ending == SharedState::Ending::refused) throw InputError({}, result.content());
  IsolatedResult found{std::nullopt, output.content(), shared->crash_note.data()};
  if (shared->ending == SharedState::Ending::returned) found.returned = result.content();
  return found;
}

}  // namespace rewire::platform
