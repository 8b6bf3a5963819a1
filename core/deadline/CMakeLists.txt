punctual_library(deadline
  SOURCES block_graph.cc blocks.cc check.cc deadline.cc discount.cc earnings.cc interpolant.cc
    rules.cc search.cc walks.cc
  PUBLIC punctual::distribution punctual::lists
  PRIVATE Boost::headers punctual::feasible_sets punctual::selection)
