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

TEST(Errors, UsersTextCannotReorderALine) {
  EXPECT_EQ(Printable("a\u202Eb\u202C\u2067c\u2069\u061C\u200F\u2028"),
            "a\\u202eb\\u202c\\u2067c\\u2069\\u061c\\u200f\\u2028");
  // Right-to-left letters, joiners and the neighbours of the controls stay.
  const std::string plain = "\u05D0\u0627\u200C\u200D\u2027\u202F\U0001F600";
  EXPECT_EQ(Printable(plain), plain);
}

TEST(Errors, OnlyWellFormedUtf8IsPrinted) {
  // An overlong escape, a surrogate, a code beyond Unicode and a cut character.
  EXPECT_EQ(Printable("\xe0\x80\x9b \xed\xa0\x80 \xf4\x90\x80\x80 \xe2\x80"),
            R"(\xe0\x80\x9b \xed\xa0\x80 \xf4\x90\x80\x80 \xe2\x80)");
}

TEST(Errors, ALongNameIsCutBetweenCharacters) {
  const std::string start(63, 'a');
  EXPECT_EQ(Quote(start + "üüü"), '"' + start + "...\"");
}

}  // namespace
}  // namespace punctual
