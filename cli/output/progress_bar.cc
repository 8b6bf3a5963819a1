#include "cli/output/progress_bar.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "absl/strings/ascii.h"
#include "absl/strings/strip.h"
#include "cli/output/lines.h"

namespace punctual::cli {
namespace {

constexpr int kWidth = 30;
constexpr const char* kEraseLine = "\r\x1B[K";

}  // namespace

ProgressBar::ProgressBar() : enabled_(isatty(STDERR_FILENO) == 1) {}

ProgressBar::~ProgressBar() {
  if (shown_) std::cerr << kEraseLine;
}

void ProgressBar::Show(const v1::Progress& progress) {
  if (!enabled_) return;
  shown_ = true;
  if (progress.has_value() && progress.has_bound()) {
    std::cerr << fmt::format("{}searching    best {}, bound {}  {} s",
                             kEraseLine, ShowAmount(progress.value()),
                             ShowAmount(progress.bound()),
                             progress.elapsed().seconds());
    return;
  }
  const double fraction =
      progress.fraction() > 0 ? std::min(progress.fraction(), 1.0) : 0;
  const std::string phase = absl::AsciiStrToLower(
      absl::StripPrefix(v1::Progress::Phase_Name(progress.phase()), "PHASE_"));
  std::cerr << fmt::format(
      "{}{:<12} [{:<{}}] {:3.0f}%  {} s", kEraseLine, phase,
      std::string(static_cast<size_t>(fraction * kWidth), '#'), kWidth,
      100 * fraction, progress.elapsed().seconds());
}

}  // namespace punctual::cli
