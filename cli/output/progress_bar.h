// The progress bar of a solve.

#pragma once

#include "punctual/v1/progress.pb.h"

namespace punctual::cli {

// Shows progress on one line of standard error, if that is a terminal. The line
// is erased when the bar is destroyed.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  void Show(const v1::Progress& progress);

 private:
  bool enabled_;
  bool shown_ = false;
};

}  // namespace punctual::cli
