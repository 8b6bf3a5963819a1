// What the page shows, in terms of pictures and not of problems. page/types.js
// describes the same for the scripts, which only draw it.

#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace punctual::cli::page {

using Point = std::array<double, 2>;

struct Series {
  std::string name;
  std::vector<Point> points = {};  // Ascending in x.
  bool is_sparse = false;          // Nothing is known between the points.
};

// Makes an axis of time left show clock times, which then rise to the right.
struct Clock {
  double deadline = 0;  // The seconds since midnight at which no time is left.
  double unit = 1;      // The seconds in one unit of time left.
};

// The first series is the answer, and the slider stops at its points.
struct Curve {
  std::string x_label;
  std::string y_label;
  bool is_chance = false;
  bool is_staircase = false;
  std::vector<Series> series = {};
  std::string caption = {};
  std::optional<Clock> clock = {};
};

enum class Tone : uint8_t { kPlain, kLate, kIdle };

struct Block {
  std::string name;
  double start = 0;
  double end = 0;
  Tone tone = Tone::kPlain;
  std::string detail = {};
};

struct Lane {
  std::string label;
  std::vector<Block> blocks = {};
  std::optional<double> mark = {};  // A marked point, such as a due date.
};

// Rows of blocks over one axis: bands, a Gantt chart, or loads.
struct Lanes {
  std::string title;
  std::string x_label;
  std::string caption = {};
  bool follows_slider = false;
  bool is_cascade = false;  // Each lane is one block, which its label names.
  std::optional<double> limit = {};  // A line through all lanes.
  std::vector<Lane> lanes = {};
  std::optional<Clock> clock = {};
};

// The route that is taken when the time left is at least `from`, and less than
// the next route's `from`.
struct Route {
  double from = 0;
  std::string text;
  std::vector<int> places = {};
  // The points at which the route meets the policy's bands: the index of a
  // lane, and the time elapsed until then.
  std::vector<Point> stops = {};
};

// A place is an index into `names` and `points`.
struct Map {
  std::string title;
  std::string caption;
  std::vector<std::string> names = {};
  std::vector<Point> points = {};  // On a page: y grows downwards.
  std::vector<int> links = {};     // Pairs of places.
  std::vector<int> ends = {};      // The places of the first and the last stop.
  std::vector<int> fixed_path = {};
  std::vector<int> likeliest_route = {};
  std::vector<int> diversions = {};  // Pairs of places: edges off that route.
};

// An arc diagram: nodes in a row, with an arc for each edge.
struct Arcs {
  std::vector<std::string> names;
  std::vector<std::array<double, 3>> arcs = {};  // Two positions and a weight.
};

struct Table {
  std::string id;  // The id of its section in the page.
  std::string title;
  std::vector<std::string> headings;
  std::string caption = {};
  std::vector<std::vector<std::string>> rows = {};
};

// A reliability diagram: observed frequencies against promised probabilities.
struct Calibration {
  struct Method {
    std::string name;
    // Each holds a probability, the frequency, and the two ends of its
    // confidence interval. They ascend by probability.
    std::vector<std::array<double, 4>> points = {};
  };

  std::string title;
  std::string caption;
  std::vector<Method> methods = {};
};

struct View {
  std::vector<std::array<std::string, 2>> summary;  // Labels and values.
  std::vector<std::string> notes = {};
  std::optional<Curve> curve = {};
  std::vector<Route> routes = {};
  std::optional<Map> map = {};
  std::optional<Lanes> lanes = {};
  std::optional<Arcs> arcs = {};
  std::vector<Table> tables = {};
  std::vector<Calibration> calibrations = {};
};

}  // namespace punctual::cli::page
