#include "cli/problems/bin_packing/bpplib.h"

#include <gmock/gmock.h>

#include "tests/support/matchers.h"

namespace punctual::cli {
namespace {

TEST(Bpplib, HasAnItemForEachLine) {
  for (const char* text :
       {"3\n10.5\n7\n7\n4.25",
        "\xEF\xBB\xBF 3\r\n10.5\t\r\n\r\n7\r\n7 \r\n4.25\r\n"}) {
    Notes notes;
    const v1::BinPacking problem = ParseBpplib(text, notes).value();
    EXPECT_EQ(problem.capacity(), 10.5);
    ASSERT_EQ(problem.items_size(), 3);
    EXPECT_EQ(problem.items(2).name(), "3");
    EXPECT_EQ(problem.items(2).size(), 4.25);
    EXPECT_FALSE(problem.items(2).has_count());
    EXPECT_THAT(notes, ::testing::IsEmpty());
  }
}

TEST(Bpplib, ReadsCountsWithANote) {
  Notes notes;
  const v1::BinPacking problem =
      ParseBpplib("2\n10\n7 30\n4\t0\n", notes).value();
  ASSERT_EQ(problem.items_size(), 2);
  EXPECT_EQ(problem.items(0).size(), 7);
  EXPECT_EQ(problem.items(0).count(), 30);
  EXPECT_TRUE(problem.items(1).has_count());
  EXPECT_EQ(problem.items(1).count(), 0);
  EXPECT_EQ(notes.size(), 1);
}

TEST(Bpplib, MergesEqualSizesOnlyWhereLinesAreTooMany) {
  std::string few = "6000\n10000\n";
  std::string many = few;
  for (int piece = 0; piece < 6000; ++piece) {
    few += std::to_string(1 + piece / 2000) + "\n";
    many += std::to_string(piece) + "\n";
  }
  Notes notes;
  const v1::BinPacking problem = ParseBpplib(few, notes).value();
  ASSERT_EQ(problem.items_size(), 3);
  EXPECT_EQ(problem.items(1).name(), "2001");
  EXPECT_EQ(problem.items(1).count(), 2000);
  EXPECT_EQ(notes.size(), 1);
  EXPECT_THAT(ParseBpplib(many, notes),
              testing::IsInvalid("line 4099: exceeds the limit"));
}

TEST(Bpplib, ErrorsNameTheLine) {
  for (const auto& [text, message] :
       std::vector<std::pair<const char*, const char*>>{
           {"", "is empty"},
           {"n\n", R"(line 1: the number of sizes is "n")"},
           {"1 10\n7\n", R"(line 1: has "10" after the number of sizes)"},
           {"1\n", "the capacity is missing"},
           {"1\n10 3\n7\n", R"(line 2: has "3" after the capacity)"},
           {"2\n10\n7\n", "the file ends after 1 of 2 sizes"},
           {"1\n10\n7\n5\n", R"(line 4: "5" is beyond the 1 sizes)"},
           {"1\n10\n-7\n", "must be at least 0"},
           {"1\n10\n3,5\n", R"(line 3: the size is "3,5")"},
           {"2\n10\n7\n5 2\n", R"(line 4: has "2" after the size)"},
           {"2\n10\n7 2\n5\n", "line 4: the count is missing"},
           {"1\n10\n7 2.5\n", R"(line 3: the count is "2.5")"},
           {"2\n10\n7 1000000\n5 1\n", "line 4: exceeds the limit"}}) {
    Notes notes;
    EXPECT_THAT(ParseBpplib(text, notes), testing::IsInvalid(message));
  }
}

}  // namespace
}  // namespace punctual::cli
