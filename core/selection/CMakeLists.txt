punctual_library(selection
  SOURCES cardinality.cc check.cc expanding_core.cc incumbent.cc job_selection.cc knapsack.cc
    prefix_sets.cc prices.cc schemes.cc size.cc stock.cc weight_classes.cc
  PUBLIC punctual::lists
  PRIVATE absl::str_format)
