#include "core/base/near_names.h"

#include <gmock/gmock.h>

namespace punctual {
namespace {

std::string HintFor(std::string_view unknown,
                    const std::vector<std::string>& known) {
  NearNames near(unknown);
  for (const std::string& name : known) near.Consider(name);
  return near.Hint();
}

TEST(NearNames, ListsTheThreeNearestOnceEach) {
  // They are 2, 2, 1, 1, 1 and 0 edits away.
  EXPECT_EQ(HintFor("harbour", {"arbor", "parlour", "harbor", "harbor",
                                "harbours", "Har-bour"}),
            R"(; did you mean "Har-bour", "harbor" or "harbours"?)");
}

TEST(NearNames, AllowsOneEditAndOneMoreForEveryFourLetters) {
  EXPECT_EQ(HintFor("abcdefgh", {"xbcxefgx"}), R"(; did you mean "xbcxefgx"?)");
  EXPECT_EQ(HintFor("abcdefgh", {"bcdefghijk", "xbcxexgx", "abcd", ""}), "");
}

TEST(NearNames, FindsASlipAtTheEndOfALongName) {
  const std::string start(200, 'a');
  EXPECT_THAT(HintFor(start + "b", {std::string(5000, 'a'), "c" + start}),
              ::testing::StartsWith(R"(; did you mean "caaa)"));
}

TEST(NearNames, StopsComparingAfterBoundedWork) {
  const std::string middle(250, 'a');
  NearNames near("x" + middle);
  // Each differs enough only at its end, so it costs a whole table.
  const std::string far = "y" + middle.substr(10) + std::string(10, 'b');
  for (int i = 0; i < 400; ++i) near.Consider(far);
  near.Consider("y" + middle);
  EXPECT_EQ(near.Hint(), "");
}

}  // namespace
}  // namespace punctual
