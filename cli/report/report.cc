#include "cli/report/report.h"

namespace punctual::cli {

absl::StatusOr<Report> Report::Prepare(const ReportFlags&, v1::SolveRequest&) {
  return absl::UnimplementedError("--report");
}

absl::Status Report::Write(const v1::SavedAnswer&, Connection&) const {
  return absl::UnimplementedError("--report");
}

}  // namespace punctual::cli
