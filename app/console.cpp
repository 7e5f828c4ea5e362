#include "console.hpp"

#include <csignal>
#include <cstdio>
#include <ctime>

#include <sys/ioctl.h>
#include <unistd.h>

namespace rewire::app {
namespace {

std::atomic<bool> interrupt_flag = false;
std::atomic<long> first_interrupt_ms = 0;

/// Signals in quick succession count as one: `timeout` and batch systems signal both a process
/// and its group.
void on_interrupt(int signal) {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC, &now);
  const long now_ms = now.tv_sec * 1000 + now.tv_nsec / 1'000'000;
  if (!interrupt_flag.exchange(true)) {
    first_interrupt_ms = now_ms;
  } else if (now_ms - first_interrupt_ms >= 1000) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

/// This avoids fmt::print, which needs more stack and throws if stderr is closed.
void to_stderr(const std::string& text) { std::fputs(text.c_str(), stderr); }

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

const std::atomic<bool>& catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  action.sa_flags = SA_RESTART | SA_ONSTACK;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  return interrupt_flag;
}

Console::Console(bool quiet) : quiet_(quiet), terminal_(isatty(STDERR_FILENO) == 1) {}

void Console::warn(std::string_view text) {
  clear();
  to_stderr("warning: " + std::string(text) + "\n");
}

void Console::note(std::string_view text) {
  if (quiet_) return;
  clear();
  to_stderr("note: " + std::string(text) + "\n");
}

Log Console::log() {
  return [this](Severity severity, const std::string& text) {
    severity == Severity::warning ? warn(text) : note(text);
  };
}

double Console::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool Console::wants_progress() const {
  return terminal_ && !quiet_ && seconds() - shown_at_seconds_ >= 0.25;
}

void Console::progress(const std::string& text) {
  if (!terminal_ || quiet_) return;
  // A line that wraps cannot be replaced.
  to_stderr("\r" + text.substr(0, terminal_width() - 1) + "\033[K");
  line_shown_ = true;
  shown_at_seconds_ = seconds();
}

void Console::clear() {
  if (line_shown_) to_stderr("\r\033[K");
  line_shown_ = false;
}

}  // namespace rewire::app
