#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "cli/connection.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

struct ReportFlags {
  std::string path;
  std::string coordinates;
};

// An answer as one page of HTML that needs no network.
class Report {
 public:
  // Before the solve. It reads the coordinates, and has the request ask for
  // what the page shows.
  static absl::StatusOr<Report> Prepare(const ReportFlags& flags,
                                        v1::SolveRequest& request);

  absl::Status Write(const v1::SavedAnswer& answer,
                     Connection& connection) const;

 private:
  std::string path_;
};

}  // namespace punctual::cli
