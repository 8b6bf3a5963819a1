punctual_library(tour
  SOURCES arborescence.cc assignment.cc check.cc infeasibility.cc path.cc symmetry_breaking.cc
    tour.cc tour_guide.cc tour_local_search.cc tree_bound.cc
  PUBLIC punctual::feasible_sets)
