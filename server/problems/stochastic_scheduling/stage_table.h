// The tables of stochastic scheduling, which have a row for each stage. A stage
// is a state without its time.

#pragma once

#include <algorithm>
#include <memory>
#include <type_traits>
#include <utility>

#include "core/scheduling/scheduling.h"
#include "server/engine/table.h"
#include "server/problems/stochastic_scheduling/plan.h"
#include "server/problems/stochastic_scheduling/request.h"

namespace punctual::server {

// The values of a stochastic scheduling problem, or the runs of its policy.
template <typename Entry>
class StageTable final : public Table {
 public:
  StageTable(std::shared_ptr<const SchedulingRequest> request,
             std::shared_ptr<const scheduling::Table<Entry>> table)
      : request_(std::move(request)), table_(std::move(table)) {
    for (int job = 0; job < request_->names.size(); ++job) {
      stage_bytes_ += request_->names[job].size() + 3;
    }
    stage_bytes_ += size_t{12} * std::min(request_->problem.machine_count,
                                          request_->names.size());
  }

  size_t RowCount() const override { return table_->size(); }
  size_t EntryCount(size_t row) const override {
    return table_->EntriesOf(row).size();
  }
  size_t MaxEntryBytes() const override {
    return kHasValues ? sizeof(double) : 20 + request_->names.longest();
  }
  size_t MaxRowBytes(size_t /*row*/) const override {
    return 24 + stage_bytes_;
  }

  void Append(size_t row, size_t begin, size_t end,
              v1::Chunk& chunk) const override {
    const auto entries = table_->EntriesOf(row).subspan(begin, end - begin);
    const Names& jobs = request_->names;
    if constexpr (kHasValues) {
      v1::ValueTable::Row& out = *chunk.mutable_values()->add_rows();
      EncodeStage(table_->StageOf(row), jobs, *out.mutable_stage());
      out.set_first_step(table_->FirstStepOf(row) + static_cast<Steps>(begin));
      out.mutable_values()->Add(entries.begin(), entries.end());
    } else {
      auto& out = *chunk.mutable_scheduling_policy()->add_rows();
      EncodeStage(table_->StageOf(row), jobs, *out.mutable_stage());
      for (const auto [first, last, job] : entries) {
        v1::SchedulingPolicy::Run& run = *out.add_runs();
        run.set_first_step(first);
        run.set_last_step(last);
        run.set_start(jobs[job]);
      }
    }
  }

 private:
  static constexpr bool kHasValues = std::is_same_v<Entry, double>;

  const std::shared_ptr<const SchedulingRequest> request_;
  const std::shared_ptr<const scheduling::Table<Entry>> table_;
  size_t stage_bytes_ = 0;  // Bounds the encoded size of a stage.
};

}  // namespace punctual::server
