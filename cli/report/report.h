// Writes the HTML page of --report.

#pragma once

#include <string>

#include "absl/status/statusor.h"
#include "cli/connection.h"
#include "cli/report/coordinates.h"
#include "cli/report/view.h"
#include "punctual/v1/saved_answer.pb.h"

namespace punctual::cli {

struct ReportFlags {
  std::string path;
  std::string coordinates;
};

// Returns the page of HTML that draws a view.
std::string PageOf(const page::View& view);

// An answer as one page of HTML that needs no network.
class Report {
 public:
  // Call it before the solve. It reads the coordinates, and makes the request
  // ask for the tables that the page shows.
  static absl::StatusOr<Report> Prepare(const ReportFlags& flags,
                                        v1::SolveRequest& request);

  // Writes the page. It may call the solver again, for the fixed plans and for
  // the routes on a map.
  absl::Status Write(const v1::SavedAnswer& answer,
                     Connection& connection) const;

 private:
  std::string path_;
  page::Positions positions_;  // Empty without coordinates.
  Notes notes_;
};

}  // namespace punctual::cli
