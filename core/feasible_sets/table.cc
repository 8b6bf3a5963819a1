#include "core/feasible_sets/table.h"

#include <algorithm>
#include <utility>

namespace punctual::sets {
namespace {

class LayerTable final : public Table {
 public:
  LayerTable(std::vector<Layer> layers, SetView everything, bool tracks_last)
      : layers_(std::move(layers)),
        everything_(everything.begin(), everything.end()),
        tracks_last_(tracks_last) {
    // If states track the last element, the front element of a set has already
    // been reached.
    for (auto depth = std::ssize(layers_) - 1; depth > (tracks_last ? 1 : 0);
         --depth) {
      first_rows_.push_back(first_rows_.back() + layers_[depth].size());
    }
  }

  size_t size() const override { return first_rows_.back(); }

  Row At(size_t index) const override {
    const size_t done =
        std::ranges::upper_bound(first_rows_, index) - first_rows_.begin() - 1;
    const size_t depth = layers_.size() - 1 - done;
    index -= first_rows_[done];
    const State& state = layers_[depth].state(index);
    Row row = {{}, kNoElement, state.value, state.element};
    SetView left = layers_[depth].set(index);
    if (tracks_last_) {
      row.at = state.element;
      row.next = layers_[depth - 1].state(state.parent).element;
      left = layers_[depth - 1].set(state.parent);
    }
    ForEachOutside(left, everything_,
                   [&](int element) { row.done.push_back(element); });
    return row;
  }

 private:
  std::vector<Layer> layers_;
  Set everything_;
  bool tracks_last_;
  // The first row of each layer, starting with the last layer.
  std::vector<size_t> first_rows_ = {0};
};

class RenumberedTable final : public Table {
 public:
  RenumberedTable(std::shared_ptr<const Table> table, std::vector<int> numbers)
      : table_(std::move(table)), numbers_(std::move(numbers)) {}

  size_t size() const override { return table_->size(); }

  Row At(size_t index) const override {
    Row row = table_->At(index);
    for (int& element : row.done) element = numbers_[element];
    if (row.at != kNoElement) row.at = numbers_[row.at];
    row.next = numbers_[row.next];
    return row;
  }

 private:
  std::shared_ptr<const Table> table_;
  std::vector<int> numbers_;
};

}  // namespace

void Renumber(const std::vector<int>& numbers, Solution& solution) {
  for (int& element : solution.order) element = numbers[element];
  if (solution.table != nullptr) {
    solution.table = std::make_shared<RenumberedTable>(solution.table, numbers);
  }
}

std::shared_ptr<const Table> EmptyTable() {
  return std::make_shared<LayerTable>(std::vector<Layer>(), SetView(),
                                      /*tracks_last=*/false);
}

std::shared_ptr<const Table> MakeTable(std::vector<Layer> layers,
                                       const Precedence& precedence,
                                       const Recurrence& recurrence) {
  const Ratio ratio = recurrence.unit().ratio;
  for (const Layer& layer : layers) {
    for (size_t index = 0; index < layer.size(); ++index) {
      layer.state(index).value = ratio(recurrence.Finish(layer.state(index)));
    }
  }
  return std::make_shared<LayerTable>(
      std::move(layers), precedence.everything(), recurrence.tracks_last());
}

}  // namespace punctual::sets
