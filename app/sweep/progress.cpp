#include "progress.hpp"

#include "run/text/amounts.hpp"

namespace rewire::app::sweep {

std::string progress_text(std::size_t ended, std::size_t failed, std::size_t total,
                          double seconds) {
  std::string text = grouped(ended) + " of " + counted(total, "run");
  if (failed > 0) text += ", " + grouped(failed) + " failed";
  if (ended == 0) return text;
  const double left = seconds / static_cast<double>(ended) * static_cast<double>(total - ended);
  return text + ", about " + duration_text(left) + " left";
}

Progress::Progress(Console& console, std::size_t total)
    : console_(console),
      total_(total),
      start_seconds_(console.seconds()),
      shown_seconds_(start_seconds_) {}

void Progress::show(std::size_t ended, std::size_t failed) {
  constexpr double seconds_between_notes = 30;
  const double now = console_.seconds();
  const std::string text = progress_text(ended, failed, total_, now - start_seconds_);
  if (console_.wants_progress()) {
    console_.progress(text);
    shown_seconds_ = now;
  } else if (now - shown_seconds_ >= seconds_between_notes) {
    console_.note(text);
    shown_seconds_ = now;
  }
}

}  // namespace rewire::app::sweep
