#pragma once

#include <array>
#include <vector>

#include "core/feasible_sets/local_search.h"
#include "core/tour/path.h"

namespace punctual::tour {

// Local search that lets two neighbouring stretches of a path change places, or
// with symmetry turns one round. New edges lead to near nodes. A missing edge
// counts as longer than any tour, so that it can find its way to a first one.
class Exchanges final : public sets::LocalSearch {
 public:
  Exchanges(const Path& path, const sets::Precedence& precedence,
            WorkLimit& work_limit);

  // Always to the nearest node that is ready.
  std::vector<int> NearestFirst() const;

 private:
  void Descend(std::vector<int>& order, std::span<const int> touched) override;
  double CostOf(std::span<const int> order) const override;

  double Length(int from, int to) const {
    return std::min(path_.Length(from, to), missing_);
  }
  std::span<const int> NearTo(int node);

  // These replace the edge that leaves a position, if that gains.
  bool TryExchange(std::vector<int>& order, int cut);
  bool TryTurn(std::vector<int>& order, int cut, int step);
  // The stretches end at the cuts, which ascend.
  bool Exchange(std::vector<int>& order, const std::array<int, 3>& cuts);

  // Whether a node in (middle, last] needs one in (first, end].
  bool IsHeld(const std::vector<int>& order, int first, int end, int middle,
              int last);
  void Changed(const std::vector<int>& order, std::span<const int> cuts);
  void Wake(int node);

  const Path& path_;
  const double missing_;
  std::vector<std::vector<int>> near_;
  std::vector<int> positions_;
  std::vector<int> awake_;
  std::vector<bool> is_awake_;
  int64_t work_ = 0;
};

}  // namespace punctual::tour
