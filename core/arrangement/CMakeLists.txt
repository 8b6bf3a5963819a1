punctual_library(arrangement
  SOURCES arrangement.cc check.cc graph.cc row_guide.cc sifting.cc
  PUBLIC punctual::feasible_sets)
