#include "cli/report/view_json.h"

#include <fmt/format.h>

#include <cmath>
#include <ranges>

#include "core/base/errors.h"

namespace punctual::cli::page {
namespace {

// Members may refer to each other in any order, as overloads of Put must.
class JsonWriter {
 public:
  std::string text;

  void Put(bool value) { text += value ? "true" : "false"; }
  void Put(int value) { text += std::to_string(value); }
  void Put(double value) {
    text += std::isfinite(value) ? fmt::format("{:.10g}", value) : "null";
  }
  void Put(Tone tone) {
    constexpr std::array kNames = {R"("plain")", R"("late")", R"("idle")"};
    text += kNames[static_cast<size_t>(tone)];
  }

  void Put(const std::string& value) {
    text += '"';
    for (const char byte : Printable(value)) {
      if (byte == '"' || byte == '\\' || byte == '<' ||
          static_cast<unsigned char>(byte) < ' ') {
        text += fmt::format("\\u{:04x}", static_cast<int>(byte));
      } else {
        text += byte;
      }
    }
    text += '"';
  }

  template <typename T>
  void Put(const std::optional<T>& value) {
    if (value.has_value()) return Put(*value);
    text += "null";
  }

  template <std::ranges::range List>
  void Put(const List& list) {
    text += '[';
    for (const auto& element : list) {
      if (text.back() != '[') text += ',';
      Put(element);
    }
    text += ']';
  }

  void Put(const Series& it) {
    Object("name", it.name, "points", it.points, "isSparse", it.is_sparse);
  }
  void Put(const Clock& it) {
    Object("deadline", it.deadline, "unit", it.unit);
  }
  void Put(const Curve& it) {
    Object("xLabel", it.x_label, "yLabel", it.y_label, "isChance", it.is_chance,
           "isStaircase", it.is_staircase, "series", it.series, "caption",
           it.caption, "clock", it.clock);
  }
  void Put(const Block& it) {
    Object("name", it.name, "start", it.start, "end", it.end, "tone", it.tone,
           "detail", it.detail);
  }
  void Put(const Lane& it) {
    Object("label", it.label, "blocks", it.blocks, "mark", it.mark);
  }
  void Put(const Lanes& it) {
    Object("title", it.title, "xLabel", it.x_label, "caption", it.caption,
           "followsSlider", it.follows_slider, "isCascade", it.is_cascade,
           "limit", it.limit, "lanes", it.lanes, "clock", it.clock);
  }
  void Put(const Route& it) {
    Object("from", it.from, "text", it.text, "places", it.places, "stops",
           it.stops);
  }
  void Put(const Map& it) {
    Object("title", it.title, "caption", it.caption, "names", it.names,
           "points", it.points, "links", it.links, "ends", it.ends, "fixedPath",
           it.fixed_path, "likeliestRoute", it.likeliest_route, "diversions",
           it.diversions);
  }
  void Put(const Arcs& it) { Object("names", it.names, "arcs", it.arcs); }
  void Put(const Table& it) {
    Object("id", it.id, "title", it.title, "headings", it.headings, "caption",
           it.caption, "rows", it.rows);
  }
  void Put(const Calibration::Method& it) {
    Object("name", it.name, "points", it.points);
  }
  void Put(const Calibration& it) {
    Object("title", it.title, "caption", it.caption, "methods", it.methods);
  }
  void Put(const View& it) {
    Object("summary", it.summary, "notes", it.notes, "curve", it.curve,
           "routes", it.routes, "map", it.map, "lanes", it.lanes, "arcs",
           it.arcs, "tables", it.tables, "calibrations", it.calibrations);
  }

 private:
  // Takes keys and values in turn.
  void Object(const auto&... fields) {
    text += '{';
    Fields(fields...);
    text.back() = '}';
  }
  void Fields() {}
  void Fields(const char* key, const auto& value, const auto&... rest) {
    text += fmt::format("\"{}\":", key);
    Put(value);
    text += ',';
    Fields(rest...);
  }
};

}  // namespace

std::string ViewAsJson(const View& view) {
  JsonWriter writer;
  writer.Put(view);
  return std::move(writer.text);
}

}  // namespace punctual::cli::page
