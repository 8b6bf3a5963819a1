#include "cli/problems/tour/tsplib.h"

#include <gmock/gmock.h>

#include <limits>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "tests/support/matchers.h"

namespace punctual::cli {
namespace {

using punctual::testing::IsInvalid;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

constexpr char kTriangleTsp[] = R"(NAME: triangle
TYPE: TSP
DIMENSION: 3
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 3 0
3 3 4
EOF
)";

constexpr char kSmallSop[] = R"(TYPE: SOP
DIMENSION: 4
EDGE_WEIGHT_TYPE: EXPLICIT
EDGE_WEIGHT_FORMAT: FULL_MATRIX
EDGE_WEIGHT_SECTION
4
 0  5  6 99
-1  0 -1  7
-1  8  0  9
-1 -1 -1  0
EOF
)";

class Tsplib : public ::testing::Test {
 protected:
  using Lengths = std::vector<std::vector<double>>;

  absl::StatusOr<v1::Tour> Read(const std::string& bytes) {
    notes_.clear();
    return ParseTsplib(bytes, notes_);
  }

  Lengths LengthsOf(const std::string& bytes) {
    const absl::StatusOr<v1::Tour> tour = Read(bytes);
    EXPECT_EQ(tour.status(), absl::OkStatus());
    if (!tour.ok()) return {};
    Lengths rows;
    for (const v1::Tour::Row& row : tour->matrix()) {
      rows.emplace_back(row.lengths().begin(), row.lengths().end());
    }
    return rows;
  }

  static std::string With(const char* text, const std::string& from,
                          const std::string& to) {
    return absl::StrReplaceAll(text, {{from, to}});
  }

  const Lengths triangle_ = {{0, 3, 5}, {3, 0, 4}, {5, 4, 0}};
  Notes notes_;
};

TEST_F(Tsplib, ReadsAClosedTour) {
  EXPECT_EQ(LengthsOf(kTriangleTsp), triangle_);
  const v1::Tour tour = Read(kTriangleTsp).value();
  EXPECT_THAT(tour.nodes(), ElementsAre("1", "2", "3"));
  EXPECT_THAT(tour.end(), IsEmpty());
  EXPECT_THAT(notes_, IsEmpty());
}

TEST_F(Tsplib, EachDistanceFunctionRoundsInItsOwnWay) {
  const std::vector<std::tuple<std::string, std::string, std::string, double>>
      cases = {{"EUC_2D", "0 0", "1 1", 1},
               {"EUC_2D", "0 0", "1.5 -2e0", 3},
               {"EUC_3D", "1 1 1", "3 4 7", 7},
               {"CEIL_2D", "0 0", "1 1", 2},
               {"CEIL_2D", "0 0", "3 4", 5},
               {"MAN_2D", "0 0", "1.3 -2.3", 4},
               {"MAN_3D", "0 0 0", "1 -2 4", 7},
               {"MAX_2D", "0 0", "1 -2.5", 3},
               {"MAX_3D", "0 0 0", "1 2 -4.4", 4},
               {"ATT", "0 0", "10 0", 4},
               {"ATT", "0 0", "30 10", 10},
               // A degree is 111.32 km, and these are 50 and 100 minutes.
               {"GEO", "0 0", "0 0.50", 93},
               {"GEO", "-0.50 7", "0.50 7", 186},
               {"GEO", "60 0", "60 1", 56},
               {"GEO", "12.34 5", "12.34 5", 1}};
  for (const auto& [type, first, second, length] : cases) {
    EXPECT_EQ(LengthsOf(absl::StrCat(
                  "TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: ", type,
                  "\nNODE_COORD_SECTION\n1 ", first, "\n2 ", second)),
              (Lengths{{0, length}, {length, 0}}))
        << type << " to " << second;
  }
}

TEST_F(Tsplib, AllLayoutsGiveTheSameMatrix) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"FULL_MATRIX", "9 1 2 3 1 9 4 5\n2 4 9 6 3 5 6 -9"},
      {"UPPER_ROW", "1 2 3\n4 5\n6"},
      {"LOWER_ROW", "1\n2 4\n3 5 6"},
      {"UPPER_DIAG_ROW", "0 1 2 3 0 4 5 0 6 0"},
      {"LOWER_DIAG_ROW", "0 1 0 2 4 0 3 5 6 0"},
      {"UPPER_COL", "1 2 4 3 5 6"},
      {"LOWER_COL", "1 2 3 4 5 6"},
      {"UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"},
      {"LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"}};
  for (const auto& [layout, weights] : cases) {
    EXPECT_EQ(LengthsOf(absl::StrCat(
                  "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                  "EDGE_WEIGHT_FORMAT: ",
                  layout, "\nEDGE_WEIGHT_SECTION\n", weights,
                  "\nDISPLAY_DATA_SECTION\n1 0 0\n2 0 9\n3 9 9\n4 9 0\n")),
              (Lengths{{0, 1, 2, 3}, {1, 0, 4, 5}, {2, 4, 0, 6}, {3, 5, 6, 0}}))
        << layout;
    EXPECT_THAT(notes_, IsEmpty());
  }
}

TEST_F(Tsplib, AnSopIsAPathWithPrecedences) {
  constexpr double kNone = std::numeric_limits<double>::infinity();
  const Lengths lengths = {{0, 5, 6, 99},
                           {kNone, 0, kNone, 7},
                           {kNone, 8, 0, 9},
                           {kNone, kNone, kNone, 0}};
  EXPECT_EQ(LengthsOf(kSmallSop), lengths);
  EXPECT_EQ(LengthsOf(With(kSmallSop, "SECTION\n4", "SECTION")), lengths);
  const v1::Tour tour = Read(kSmallSop).value();
  EXPECT_EQ(tour.start(), "1");
  EXPECT_EQ(tour.end(), "4");
  ASSERT_EQ(tour.precedences_size(), 1);
  EXPECT_EQ(tour.precedences(0).before(), "3");
  EXPECT_EQ(tour.precedences(0).after(), "2");
}

TEST_F(Tsplib, NodesKeepTheirNumbers) {
  const std::string text = With(kTriangleTsp, "3 3 4", "0 3 4");
  EXPECT_THAT(Read(text).value().nodes(), ElementsAre("0", "1", "2"));
  EXPECT_EQ(LengthsOf(text), (Lengths{{0, 5, 4}, {5, 0, 3}, {4, 3, 0}}));
}

TEST_F(Tsplib, TakesFilesAsPeopleSaveThem) {
  std::string wide = "\xFF\xFE";
  for (const char c : std::string(kTriangleTsp)) wide += {c, '\0'};
  for (const std::string& text :
       {wide, "\xEF\xBB\xBF" + With(kTriangleTsp, "\n", " \r\n\r\n"),
        With(kTriangleTsp, ": ", "\t:\t"), With(kTriangleTsp, ":", ""),
        With(kTriangleTsp, " ", "\u00A0"), With(kTriangleTsp, "EOF\n", ""),
        With(kTriangleTsp, "SECTION", "SECTION :"),
        With(kTriangleTsp, "TYPE: TSP",
             "comment: a\nCOMMENT:\ntype: tsp (b)")}) {
    EXPECT_EQ(LengthsOf(text), triangle_) << text;
    EXPECT_THAT(notes_, IsEmpty());
  }
}

TEST_F(Tsplib, NotesWhatItAssumes) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {With(kTriangleTsp, "TYPE: TSP\n", ""), "there is no TYPE"},
      {With(kTriangleTsp, "\nEOF\n", ""), "line 8 has no line end"},
      {With(kTriangleTsp, "EOF", "EOF\n4 1 1"), "line 10 on is after EOF"},
      {"TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
       "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION 0 1 2 0\n",
       "between 1 and 2 differ by direction"}};
  for (const auto& [text, note] : cases) {
    EXPECT_EQ(Read(text).status(), absl::OkStatus());
    EXPECT_THAT(notes_, ElementsAre(HasSubstr(note)));
  }
}

TEST_F(Tsplib, ErrorsGiveTheLineAndTheCause) {
  const std::vector<std::array<std::string, 3>> points = {
      {"TSP", "CVRP", R"(line 2: TYPE is "CVRP", must be TSP, ATSP or SOP)"},
      {"TSP", "HCP", R"(line 2: TYPE is "HCP")"},
      {"TSP", "TOUR", R"(line 2: TYPE is "TOUR")"},
      {"EUC_2D", "XRAY1", R"(line 4: EDGE_WEIGHT_TYPE is "XRAY1", must be)"},
      {"EUC_2D", "SPECIAL", "must be one of EXPLICIT, EUC_2D"},
      {"EUC_2D", "EUC_3D", "line 6: a coordinate is missing"},
      {"EUC_2D", "EXPLICIT", "has no EDGE_WEIGHT_FORMAT"},
      {"EOF", "FIXED_EDGES_SECTION\n1 2\n-1",
       "line 9: FIXED_EDGES_SECTION is not supported"},
      {"EOF", "EDGE_WEIGHT_SECTION\n1 2 3", "must be EXPLICIT, since"},
      {"EOF", "DIMENSION: 3", "line 9: DIMENSION is given twice"},
      {"DIMENSION", "DIMENSON", R"(did you mean "DIMENSION"?)"},
      {"DIMENSION: 3\n", "", "has no DIMENSION"},
      {": 3", ": 2049",
       R"(line 3: DIMENSION is "2049", must be a whole number from 1 to 2048)"},
      {": 3", ": 3 000", R"(line 3: DIMENSION is "3 000")"},
      {": 3", ": 2", "line 8: there are more nodes than the DIMENSION of 2"},
      {": 3", ": 4", "line 8: NODE_COORD_SECTION ends after 3 of 4 nodes"},
      {"NODE_COORD_SECTION\n", "", R"(line 5: "1 0 0" is neither a keyword)"},
      {"NODE_COORD", "DISPLAY_DATA", "has no NODE_COORD_SECTION"},
      {"3 3 4", "2 3 4", "line 8: node 2 is given twice"},
      {"3 3 4", "3 3 4 5", "line 8: has more than the 2 coordinates of EUC_2D"},
      {"3 3 4", "3 3 4,000", R"(line 8: a coordinate is "4,000")"},
      {"3 3 4", "3 3 nan", R"(line 8: a coordinate is "nan")"},
      {"3 3 4", "3 3 1e200", "must be at most 1e+100"}};
  for (const auto& [from, to, error] : points) {
    EXPECT_THAT(Read(With(kTriangleTsp, from, to)), IsInvalid(error)) << error;
  }
  const std::vector<std::array<std::string, 3>> weights = {
      {"FULL_MATRIX", "FUNCTION",
       R"(line 4: EDGE_WEIGHT_FORMAT is "FUNCTION")"},
      {"FULL_MATRIX", "UPPER_ROW", "must be FULL_MATRIX for an SOP"},
      {"  0\nEOF", "", "line 10: EDGE_WEIGHT_SECTION ends after 15 weights"},
      {"EOF", "1", "17 weights, but FULL_MATRIX with a DIMENSION of 4 has 16"},
      {" 8", "-2", R"(line 9: the weight from 3 to 2 is "-2")"}};
  for (const auto& [from, to, error] : weights) {
    EXPECT_THAT(Read(With(kSmallSop, from, to)), IsInvalid(error)) << error;
  }
  EXPECT_THAT(Read(absl::StrReplaceAll(
                  kSmallSop, {{"SOP", "ATSP"}, {"SECTION\n4", "SECTION"}})),
              IsInvalid(R"(line 7: the weight from 2 to 1 is "-1")"));
}

TEST_F(Tsplib, AFileThatIsCutShortIsAnError) {
  EXPECT_THAT(Read("\n"), IsInvalid("is empty"));
  for (const std::string text : {kTriangleTsp, kSmallSop}) {
    for (size_t size = 0; size < text.find("\nEOF"); ++size) {
      EXPECT_THAT(Read(text.substr(0, size)), IsInvalid("")) << size;
    }
  }
}

}  // namespace
}  // namespace punctual::cli
