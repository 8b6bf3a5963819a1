#include "server/calls/status_details.h"

#include <gmock/gmock.h>

#include <string>

#include "core/base/errors.h"

namespace punctual::server {
namespace {

// Two statuses are equal only if their payloads are equal too.

TEST(StatusDetails, CarryTheFieldPath) {
  // Splitting this message at its first colon would give the wrong path.
  const absl::Status status = InvalidField("a: b", "is odd");
  EXPECT_EQ(FromGrpc(ToGrpc(status)), status);
}

TEST(StatusDetails, AreLeftOutOfALongMessageWhichStillKeepsItsPath) {
  const absl::Status status = InvalidField("jobs[1]", std::string(2000, 'x'));
  EXPECT_EQ(ToGrpc(status).error_details(), "");
  EXPECT_EQ(FromGrpc(ToGrpc(status)), status);
}

TEST(StatusDetails, AreNotInventedForOtherErrors) {
  for (const absl::Status& status :
       {absl::OkStatus(), absl::InvalidArgumentError("note: no field"),
        absl::UnavailableError("busy: try later")}) {
    EXPECT_EQ(ToGrpc(status).error_details(), "");
    EXPECT_EQ(FromGrpc(ToGrpc(status)), status);
  }
}

TEST(StatusDetails, AreIgnoredIfDamagedOrAboutAnotherMessage) {
  const std::string other = ToGrpc(InvalidField("a", "is odd")).error_details();
  for (const std::string& details : {std::string("\xff"), other}) {
    EXPECT_EQ(
        FromGrpc({grpc::StatusCode::INVALID_ARGUMENT, "b: is even", details}),
        absl::InvalidArgumentError("b: is even"));
  }
}

}  // namespace
}  // namespace punctual::server
