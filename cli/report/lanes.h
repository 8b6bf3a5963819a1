// Builds Gantt charts and load charts, whose blocks follow each other. A lane
// is one row of a chart: see view.h.

#pragma once

#include <algorithm>
#include <cstdint>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "cli/report/view.h"
#include "google/protobuf/repeated_field.h"

namespace punctual::cli::page {

// Finds the elements of a request by the names that its answer uses. An unknown
// name gives an empty element.
template <typename Element>
class ByName {
 public:
  explicit ByName(const google::protobuf::RepeatedPtrField<Element>& elements) {
    for (const Element& element : elements) found_[element.name()] = &element;
  }

  const Element& operator[](const std::string& name) const {
    const auto found = found_.find(name);
    return found == found_.end() ? Element::default_instance() : *found->second;
  }

 private:
  absl::flat_hash_map<std::string, const Element*> found_;
};

// Returns "3 × name", or only the name for one copy.
std::string ShowCopies(int64_t count, const std::string& name);

// Adds a block that starts where the lane's last block ends.
void Append(std::string name, double length, Lane& lane);

// The jobs of a machine that is never idle from `start` on. `schedule` is a
// message with `order` and `completion_times`.
Lane Timeline(const auto& schedule, double start = 0) {
  Lane lane;
  const int count =
      std::min(schedule.order_size(), schedule.completion_times_size());
  for (int index = 0; index < count; ++index) {
    const double end = schedule.completion_times(index);
    lane.blocks.push_back({schedule.order(index), start, end});
    start = end;
  }
  return lane;
}

// Marks the due date on a lane that holds one job, and colours the job if it is
// late.
void SetDue(double due, Lane& lane);

// Adds to the chart one lane for each block of `lane`, as in a waterfall chart.
Lanes Cascade(Lanes chart, const Lane& lane);

// Joins the lanes of a cascade into one if there are too many for a page.
Lanes Collapsed(Lanes chart);

}  // namespace punctual::cli::page
