punctual_library(deadline
  SOURCES block_graph.cc blocks.cc deadline.cc discount.cc earnings.cc rules.cc search.cc walks.cc
  PUBLIC punctual::distribution punctual::lists
  PRIVATE punctual::feasible_sets punctual::selection)
