#include "core/base/field_error.h"

#include <gmock/gmock.h>

#include "core/base/errors.h"

namespace punctual {
namespace {

using ::testing::FieldsAre;
using ::testing::Optional;

TEST(FieldError, HoldsThePathThatCallersBuild) {
  const absl::Status inner = CheckNonNegative("sd", -2);
  EXPECT_THAT(
      GetFieldError(Within("edges", 3, Within("duration", inner))),
      Optional(FieldsAre("edges[3].duration.sd", "is -2, must be at least 0")));
  EXPECT_THAT(GetFieldError(Within("grid", InvalidField("", "is odd"))),
              Optional(FieldsAre("grid", "is odd")));
}

TEST(FieldError, IsNotReadFromTheMessage) {
  EXPECT_FALSE(GetFieldError(absl::InvalidArgumentError("plan: is empty")));
  EXPECT_FALSE(GetFieldError(absl::OkStatus()));
  EXPECT_THAT(GetFieldError(InvalidField("a: b", "c: d")),
              Optional(FieldsAre("a: b", "c: d")));
}

TEST(FieldError, MatchesWholeFieldNamesOnly) {
  const FieldError error = {"plan.nodes[2]", "is unknown"};
  EXPECT_TRUE(error.IsWithin("plan"));
  EXPECT_TRUE(error.IsWithin("plan.nodes"));
  EXPECT_TRUE(error.IsWithin("plan.nodes[2]"));
  EXPECT_FALSE(error.IsWithin("plan.node"));
  EXPECT_THAT(error.RelativeTo("plan"),
              Optional(FieldsAre("nodes[2]", "is unknown")));
  EXPECT_FALSE(error.RelativeTo("pla"));
  EXPECT_FALSE(error.RelativeTo("plan.nodes[2]"));
}

TEST(FieldError, RenamingLeavesTheDescriptionAndOtherFields) {
  const absl::Status status = InvalidField("plan.nodes[2]", "has plan.nodes");
  EXPECT_EQ(RenameField(status, "plan.nodes", "--path"),
            InvalidField("--path[2]", "has plan.nodes"));
  EXPECT_EQ(RenameField(status, "plan.edges", "--via"), status);
}

}  // namespace
}  // namespace punctual
