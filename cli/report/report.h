#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "cli/connection.h"
#include "cli/report/coordinates.h"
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

  // It may make further calls, for the fixed plans and for a map's routes.
  absl::Status Write(const v1::SavedAnswer& answer,
                     Connection& connection) const;

 private:
  std::string path_;
  page::Positions positions_;  // Empty without coordinates.
  Notes notes_;
};

}  // namespace punctual::cli
