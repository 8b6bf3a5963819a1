// The in-memory implementation of the policy and value tables of a Solution.

#pragma once

#include <cassert>
#include <vector>

#include "core/scheduling/model/model.h"
#include "core/scheduling/scheduling.h"
#include "core/scheduling/work_costs.h"

namespace punctual::scheduling {

// A table that is written one row at a time. It may outlive the model.
// Functions that return a bool return false if the work limit runs out.
template <typename Entry>
class StoredTable final : public Table<Entry> {
 public:
  StoredTable(const Model& model, const WorkLimit& work_limit)
      : stages_(model.size(), model.machines(), work_limit),
        rows_(work_limit),
        entries_(work_limit),
        model_indices_(model.problem().jobs.size()) {
    for (int problem_index = 0; int& number : model_indices_)
      number = model.ModelIndex(problem_index++);
  }

  // Starts a row. `state.time` is the step of its first entry.
  [[nodiscard]] bool AddRow(const State& state, WorkLimit& work_limit) {
    const std::optional<uint32_t> number = stages_.Add(state, work_limit);
    return number.has_value() && work_limit.Spend(kEffortPerTableRow) &&
           rows_.Append({*number, entries_.size()}, work_limit);
  }

  // Appends to the last row. Runs must hold the problem's job indices.
  [[nodiscard]] bool Append(std::span<const Entry> entries,
                            WorkLimit& work_limit) {
    assert(rows_.size() > 0);
    const size_t before = entries_.size();
    if (!entries_.Resize(before + entries.size(), work_limit)) return false;
    std::ranges::copy(entries, entries_.data() + before);
    return work_limit.Spend(kEffortPerTableAppend +
                            kEffortPerTableEntry * std::ssize(entries));
  }
  Entry& back() { return entries_[entries_.size() - 1]; }

  size_t size() const override { return rows_.size(); }

  Stage StageOf(size_t row) const override {
    const State state = stages_[rows_[row].state];
    Stage stage;
    for (int problem_index = 0; problem_index < std::ssize(model_indices_);
         ++problem_index) {
      const int job = model_indices_[problem_index];
      if (job == kNoJob || !sets::Contains(state.left, job)) {
        stage.done.push_back(problem_index);
      } else if (const Steps age = state.AgeOf(job); age != kUnstarted) {
        stage.running.push_back({problem_index, age});
      }
    }
    return stage;
  }

  Steps FirstStepOf(size_t row) const override {
    return static_cast<Steps>(stages_[rows_[row].state].time);
  }

  std::span<const Entry> EntriesOf(size_t row) const override {
    const size_t end =
        row + 1 < size() ? rows_[row + 1].first : entries_.size();
    return entries_.span().subspan(rows_[row].first, end - rows_[row].first);
  }

 private:
  struct Row {
    uint32_t state;
    size_t first;  // The index of the row's first entry.
  };

  StateIndex stages_;
  Buffer<Row> rows_;
  Buffer<Entry> entries_;
  std::vector<int> model_indices_;
};

}  // namespace punctual::scheduling
