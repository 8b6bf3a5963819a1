#pragma once

#include "punctual/v1/progress.pb.h"

namespace punctual::cli {

// One line on standard error, if that is a terminal, which is erased when the
// bar is destroyed.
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
