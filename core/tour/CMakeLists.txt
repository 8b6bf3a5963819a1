punctual_library(tour
  SOURCES arborescence.cc assignment.cc check.cc exchanges.cc obstacles.cc path.cc tour.cc
    tour_guide.cc tree_bound.cc twins.cc
  PUBLIC punctual::feasible_sets)
