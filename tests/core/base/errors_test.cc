#include "core/base/errors.h"

#include <gmock/gmock.h>

namespace punctual {
namespace {

TEST(Errors, CallersBuildUpThePath) {
  const absl::Status inner = CheckNonNegative("sd", -2);
  EXPECT_EQ(Within("edges", 3, Within("duration", inner)).message(),
            "edges[3].duration.sd: is -2, must be at least 0");
  EXPECT_EQ(Within("grid", InvalidField("", "is odd")).message(),
            "grid: is odd");
  EXPECT_EQ(Within("grid", absl::CancelledError("gone")).message(), "gone");
}

TEST(Errors, UsersTextCannotDriveATerminal) {
  EXPECT_EQ(Printable("Zürich 東京"), "Zürich 東京");
  EXPECT_EQ(Printable("a\x1b[2J\n\xff\xc2\x9b"), R"(a\x1b[2J\x0a\xff\xc2\x9b)");
}

TEST(Errors, ALongNameIsCutBetweenCharacters) {
  const std::string start(63, 'a');
  EXPECT_EQ(Quote(start + "üüü"), '"' + start + "...\"");
}

}  // namespace
}  // namespace punctual
