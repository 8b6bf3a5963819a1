punctual_library(deadline
  SOURCES block_graph.cc blocks.cc check.cc deadline.cc discount.cc discounted_jobs.cc
    interpolant.cc rules.cc search.cc time_indexed_bound.cc
  PUBLIC punctual::distribution punctual::lists
  PRIVATE $<BUILD_INTERFACE:Boost::headers> punctual::feasible_sets punctual::selection)
