punctual_library(selection
  SOURCES cardinality.cc check.cc estimate.cc expanding_core.cc incumbent.cc job_selection.cc
    knapsack.cc knapsack_instance.cc linear_relaxation.cc prefix_sets.cc schemes.cc
    weight_classes.cc
  PUBLIC punctual::lists
  PRIVATE absl::str_format)
