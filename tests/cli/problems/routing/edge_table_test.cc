#include "cli/problems/routing/edge_table.h"

#include <gmock/gmock.h>

#include "core/base/status_macros.h"
#include "tests/support/matchers.h"

namespace punctual::cli {
namespace {

using punctual::testing::IsInvalid;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

class EdgeTableTest : public ::testing::Test {
 protected:
  absl::StatusOr<std::string> Read(const std::string& bytes) {
    notes_.clear();
    PUNCTUAL_ASSIGN_OR_RETURN(const std::string text,
                              DecodeText(bytes, notes_));
    PUNCTUAL_ASSIGN_OR_RETURN(const EdgeTable table,
                              ReadEdgeTable(text, format_, family_, notes_));
    std::string edges;
    for (const auto& edge : table.routing.edges()) {
      edges += edge.source() + ">" + edge.target() + edge.id() + " " +
               edge.duration().ShortDebugString() + ";";
    }
    return edges;
  }

  TableFormat format_;
  FittedFamily family_ = FittedFamily::kLognormal;
  Notes notes_;
};

std::string Utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST_F(EdgeTableTest, HoweverItIsSavedATableReadsTheSame) {
  const std::u16string wide =
      u"source,target,duration\nä,b,1.5\nb,c,5400\nä,b,2\n";
  for (const std::string& file : std::vector<std::string>{
           "source,target,duration\nä,b,1.5\nb,c,5400\nä,b,2\n",
           "\xEF\xBB\xBFsource,target,duration\r\nä,b,1.5\r\nb,c,5400\r\nä,b,2",
           "source,target,duration\r\xE4,b,1.5\rb,c,5400\r\xE4,b,2\r",
           Utf16(u"\uFEFF" + wide, false), Utf16(u"\uFEFF" + wide, true),
           Utf16(wide, false),
           "sep=;\nsource;target;duration\nä;b;1,5\nb;c;5.400\nä;b;2\n",
           "From\tTo\tTravel time (s)\nä\tb\t1.5\nb\tc\t1:30:00\nä\tb\t2e0\n",
           "\"Roads\" 2026\n\n Duration , note,TARGET,source,\n,,,\n"
           "1.5,\"a \"\"b\"\",\nc\", b ,\"ä\",\n\n\"5,400\",,c,b\n+2,,b,ä\n"}) {
    EXPECT_EQ(
        Read(file).value_or("error"),
        "ä>b samples { values: 1.5 values: 2 };b>c samples { values: 5400 };")
        << file << Read(file).status();
  }
}

TEST_F(EdgeTableTest, TheWholeHasTheMeanAndDeviationGiven) {
  const std::string table = "source,target,min,mean,sd\na,b,4,10,3\nb,c,,7,0\n";
  EXPECT_EQ(*Read(table),
            "a>b lognormal { mean: 6 sd: 3 } shift: 4;b>c fixed: 7;");
  family_ = FittedFamily::kGamma;
  EXPECT_THAT(*Read(table),
              HasSubstr("gamma { shape: 4 scale: 1.5 } shift: 4"));
}

TEST_F(EdgeTableTest, IdsTellParallelEdgesApart) {
  EXPECT_EQ(*Read("source,target,id,duration\na,b,1,5\na,b,2,6\na,b,1,7\n"),
            "a>b1 samples { values: 5 values: 7 };a>b2 samples { values: 6 };");
  EXPECT_THAT(notes_, ElementsAre());
}

TEST_F(EdgeTableTest, RowNumbersAsIdsGetANoteAndCanBeIgnored) {
  const std::string log = "id,source,target,duration\n1,a,b,5\n2,a,b,6\n";
  ASSERT_TRUE(Read(log).ok());
  EXPECT_THAT(notes_, ElementsAre(HasSubstr("--column id=")));
  format_.headings = {{"id", ""}};
  EXPECT_EQ(*Read(log), "a>b samples { values: 5 values: 6 };");
}

TEST_F(EdgeTableTest, ColumnsCanBeNamed) {
  format_.headings = {{"source", "target"}, {"target", "x"}, {"mean", "m"}};
  EXPECT_EQ(*Read("target,x,m,sd,duration\na,b,2,0,9\n"), "a>b fixed: 2;");
  format_.headings = {{"maen", "m"}};
  EXPECT_THAT(Read("a\n"),
              IsInvalid(R"(did you mean "mean", "min" or "max"?)"));
}

TEST_F(EdgeTableTest, AnAmbiguousNumberNeedsTheUsersWord) {
  const std::string table = "source;target;duration\na;b;1,250\n";
  EXPECT_THAT(Read(table),
              IsInvalid("line 2: duration: is \"1,250\", which could"));
  format_.decimal_mark = DecimalMark::kComma;
  EXPECT_THAT(*Read(table), HasSubstr("values: 1.25 "));
  format_.decimal_mark = DecimalMark::kPoint;
  EXPECT_THAT(*Read(table), HasSubstr("values: 1250 "));
}

TEST_F(EdgeTableTest, ErrorsGiveTheLineAndTheCause) {
  const std::string log = "source,target,duration\na,b,1.5\n";
  const std::string model = "source,target,min,mean,sd\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "is empty"},
      {"source,target,duration\n", "has no rows"},
      {"a,b,1\n", R"(line 1: there is no column "source" among "a", "b", "1")"},
      {"source,target,mean\n", "line 1: there must be a duration column"},
      {"source,target,duration,mean,sd\n", "as well as mean;"},
      {"source,target,duration,Duration\n", "could be the duration column"},
      {log + "a,b\n", "line 3: has 2 cells, but the header has 3"},
      {log + "a,b,1,5\n", "line 3: has 4 cells"},
      {log + "\n\"a,b,1\n", "line 4: has a quote that is never closed"},
      {log + "\"a\"x,b,1\n", "line 3: has \"x\" after a closing quote"},
      {log + "\"a\na\",b,1\na,c,\n",
       R"(line 5: the edge from "a" to "c" has no duration)"},
      {log + ",b,1\n", "line 3: source: is empty"},
      {log + "a,b,-1\n", "line 3: duration: is -1, must be at least 0"},
      {log + "a,c,NaN\n", "line 3: the edge from"},
      {log + "a,b,1e999\n", "line 3: duration: is inf"},
      {log + "a,b,12 min\n",
       R"(line 3: duration: is "12 min", must be a number)"},
      {log + "a,b,1:30\n", "H:MM:SS"},
      {log + "a,b,\"2,5\"\n", "this table's decimal mark is a point"},
      {log + "ü,b,1\n\xE4,b,1\n", "line 4: is not UTF-8"},
      {log + std::string(1, '\0'), "line 3: has a zero byte"},
      {model + "a,b,5,4,1\n",
       "line 2: mean: is 4, must be above the minimum of 5"},
      {model + "a,b,1,4,1\na,b,1,5,1\n",
       "line 3: the edge from \"a\" to \"b\" is on line 2"},
  };
  for (const auto& [file, message] : cases) {
    EXPECT_THAT(Read(file), IsInvalid(message)) << file;
  }
}

class LabelledEdgeTableTest : public ::testing::Test {
 protected:
  absl::StatusOr<std::string> Read(const std::string& text) {
    notes_.clear();
    PUNCTUAL_ASSIGN_OR_RETURN(
        const EdgeTable table,
        ReadEdgeTable(text, format_, FittedFamily::kLognormal, notes_,
                      labels_));
    return table.routing.ShortDebugString();
  }

  // Reads one edge that has an observation for each of the cells.
  absl::StatusOr<std::string> ReadCells(const std::vector<std::string>& cells) {
    std::string text = "source,target,when,duration\n";
    for (const std::string& cell : cells) text += "a,b," + cell + ",1\n";
    return Read(text);
  }

  TableFormat format_;
  LabelOptions labels_ = {.period = "when"};
  Notes notes_;
};

TEST_F(LabelledEdgeTableTest, PeriodsAreSortedHoweverTheyAreWritten) {
  for (const std::vector<std::string>& cells :
       std::vector<std::vector<std::string>>{
           {"16:00", "6:00", "16:00:00"},
           {"16", "06", "16.0"},
           {"4:00 PM", "6:00 am", "16"},
           {"16:00-06:00", "6-16", "16 to 6"}}) {
    EXPECT_THAT(ReadCells(cells).value_or("error"),
                ::testing::EndsWith(
                    "sample_periods: 1 sample_periods: 0 sample_periods: 1 } "
                    R"(periods { start: "06:00" } periods { start: "16:00" })"))
        << cells[0];
  }
}

TEST_F(LabelledEdgeTableTest,
       OneTimestampGivesThePeriodAndTheDayOnItsOwnClock) {
  labels_ = {.period = "when", .scenario = "when", .period_seconds = 900};
  EXPECT_THAT(
      ReadCells({"2024-03-02T23:59:59-05:00", "01.03.2024 08:15",
                 "2024-03-02 08:29 UTC"})
          .value_or("error"),
      ::testing::EndsWith(
          "sample_periods: 1 sample_periods: 0 sample_periods: 0 "
          "sample_scenarios: 1 sample_scenarios: 0 sample_scenarios: 1 } "
          R"(periods { start: "08:15" end: "08:30" } )"
          R"(periods { start: "23:45" end: "00:00" } )"
          R"(scenarios { name: "2024-03-01" } scenarios { name: "2024-03-02" })"));
}

TEST_F(LabelledEdgeTableTest, TheStartOfATraversalCanBeItsPeriod) {
  labels_.period = "pickup";
  format_.unit_seconds = 60;
  EXPECT_THAT(
      Read("source,target,pickup,dropoff\n"
           "a,b,2024-03-01 08:50,2024-03-01 09:20\n")
          .value_or("error"),
      ::testing::EndsWith("samples { values: 30 } } sample_periods: 0 } "
                          R"(periods { start: "08:00" end: "09:00" })"));
  EXPECT_THAT(notes_, ElementsAre(HasSubstr("binned by the hour")));
}

TEST_F(LabelledEdgeTableTest, APeriodsHeadingIsNotTakenForTheDuration) {
  labels_.period = "time";
  EXPECT_THAT(Read("source,target,time,mean,sd\na,b,8:00,5,0\na,b,,4,0\n")
                  .value_or("error"),
              HasSubstr("duration { fixed: 4 } conditional_durations { "
                        R"(period: "08:00" duration { fixed: 5 } })"));
}

TEST_F(LabelledEdgeTableTest, ARowWithoutALabelIsAnErrorUnlessItsEdgeHasNone) {
  const std::string text =
      "source,target,when,duration\na,b,8,1\nb,c,,2\na,b,NA,3\n";
  EXPECT_THAT(Read(text), IsInvalid("line 4: when: is missing"));
  format_.skips_incomplete = true;
  EXPECT_THAT(Read(text).value_or("error"),
              ::testing::AllOf(HasSubstr("{ values: 1 } } sample_periods: 0 }"),
                               HasSubstr("{ values: 2 } } }")));
  EXPECT_THAT(notes_, ::testing::Contains(HasSubstr("line 4 lacks a period")));
}

TEST_F(LabelledEdgeTableTest, BadPeriodsAreRefusedWithTheirLine) {
  const std::vector<std::pair<std::vector<std::string>, std::string>> cases = {
      {{"8", "24"}, R"(line 3: when: is "24", must be a clock time)"},
      {{"7.5"}, "an hour from 0 to 23"},
      {{"8:5"}, "must be a clock time"},
      {{"2024-03-01"}, "a timestamp with a time of day"},
      {{"2024-02-30 08:00"}, "must be a timestamp"},
      {{"03/04/2024 08:00"}, "--dates"},
      {{"8-8"}, "end at another time"},
      {{"6-10", "9-12"},
       "line 3: when: the period from 09:00 overlaps the one from 06:00 on "
       "line 2"},
      {{"22-7", "6-10"}, "line 3: when: the period from 06:00 overlaps"},
      {{"6:00", "6-10"}, "overlaps"},
      {{"", "NA"}, "when: is empty in every row"}};
  for (const auto& [cells, message] : cases) {
    EXPECT_THAT(ReadCells(cells), IsInvalid(message)) << cells[0];
  }
  labels_.period_seconds = 900;
  EXPECT_THAT(ReadCells({"8"}), IsInvalid("must be whole hours"));
  EXPECT_THAT(ReadCells({"8-9"}), IsInvalid("leave out --period-length"));
  labels_.period = "wehn";
  EXPECT_THAT(ReadCells({"8"}), IsInvalid(R"(there is no column "wehn")"));
  labels_.period = "duration";
  EXPECT_THAT(ReadCells({"8"}), IsInvalid("cannot also be the column of"));
}

}  // namespace
}  // namespace punctual::cli
