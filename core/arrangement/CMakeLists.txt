punctual_library(arrangement
  SOURCES arrangement.cc graph.cc row_guide.cc sifting.cc
  PUBLIC punctual::feasible_sets)
