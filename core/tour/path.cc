#include "core/tour/path.h"

#include <algorithm>

namespace punctual::tour {

int Path::SizeFor(const Problem& problem) {
  return problem.node_count +
         (problem.end.value_or(problem.start) == problem.start ? 1 : 0);
}

Path::Path(const Problem& problem)
    : size_(SizeFor(problem)),
      start_(problem.start),
      end_(size_ > problem.node_count ? problem.node_count : *problem.end),
      lengths_(static_cast<size_t>(size_) * size_, kInfinity) {
  const size_t count = problem.node_count;
  const auto at = [&](size_t from, size_t to) -> double& {
    return lengths_[from * size_ + to];
  };
  for (size_t from = 0; from < count && !problem.matrix.empty(); ++from) {
    std::copy_n(&problem.matrix[from * count], count, &at(from, 0));
  }
  for (const auto& [source, target, length] : problem.edges) {
    at(source, target) = std::min(at(source, target), length);
    if (problem.symmetric) at(target, source) = at(source, target);
  }
  for (size_t from = 0; from < count; ++from) {
    at(from, from) = kInfinity;
    for (size_t to = 0; to < from && (is_symmetric_ || is_complete_); ++to) {
      is_symmetric_ &= at(from, to) == at(to, from);
      is_complete_ &= std::max(at(from, to), at(to, from)) < kInfinity;
    }
    if (size_ > problem.node_count) at(from, end_) = at(from, start_);
  }
  unit_ = MakeWholeIfExact(lengths_);
  for (const double length : lengths_) {
    if (length < kInfinity) longest_ = std::max(longest_, length);
  }
}

std::vector<sets::Arc> Path::AllPrecedences(const Problem& problem) const {
  std::vector<sets::Arc> arcs = problem.precedences;
  for (int node = 0; node < size_; ++node) {
    if (node != start_) arcs.push_back({start_, node});
    if (node != end_) arcs.push_back({node, end_});
  }
  return arcs;
}

DirectedView::DirectedView(const Path& path, const sets::Precedence& precedence,
                           sets::Direction direction)
    : path_(path),
      direction_(direction),
      prerequisites_(precedence.InDirection(direction)),
      usable_(path.size()) {
  const sets::Prerequisites& followers =
      precedence.InDirection(sets::Opposite(direction));
  for (int from = 0; from < size(); ++from) {
    for (size_t i = 0; i < usable_[from].size(); ++i) {
      usable_[from][i] = ~prerequisites_.All(from)[i] & ~followers.All(from)[i];
    }
    for (const int to : followers.Direct(from)) sets::Insert(usable_[from], to);
  }
}

}  // namespace punctual::tour
