#include "cli/problems/knapsack/knapsack_text.h"

#include <gmock/gmock.h>

#include "tests/support/matchers.h"

namespace punctual::cli {
namespace {

TEST(KnapsackText, ReadsBothLayouts) {
  for (const char* text :
       {"2 10.5\n7 3\n8 4.25",
        "\xEF\xBB\xBF 2\t10.5\r\n\r\n7 3 \r\n8 4.25\r\n1 0\r\n",
        "2\n1 7 3\n2 8 4.25\n10.5\n"}) {
    Notes notes;
    const v1::Knapsack problem = ParseKnapsackText(text, notes).value();
    EXPECT_EQ(problem.capacity(), 10.5);
    ASSERT_EQ(problem.items_size(), 2);
    EXPECT_EQ(problem.items(1).name(), "2");
    EXPECT_EQ(problem.items(1).value(), 8);
    EXPECT_EQ(problem.items(1).weight(), 4.25);
    EXPECT_EQ(notes.size(), text[0] == '2' ? 0 : 1);
  }
}

TEST(KnapsackText, ErrorsNameTheLine) {
  for (const auto& [text, message] :
       std::vector<std::pair<const char*, const char*>>{
           {"", "is empty"},
           {"n c\n", R"(line 1: the number of items is "n")"},
           {"2 10\n7 3\n", "the file ends after 1 of 2 items"},
           {"1 10\n7\n", "line 2: the weight is missing"},
           {"1 10\n7 -3\n", "must be at least 0"},
           {"1 10\n7 3,5\n", R"(line 2: the weight is "3,5")"},
           {"1 10\n7 3 2\n",
            R"(line 2: has "2" after the value and the weight)"},
           {"1 10\n7 3\n1 5\n", R"(line 3: "1 5" is beyond the 1 items)"},
           {"1\n1 7 3\n", "the capacity is missing"}}) {
    Notes notes;
    EXPECT_THAT(ParseKnapsackText(text, notes), testing::IsInvalid(message));
  }
}

}  // namespace
}  // namespace punctual::cli
