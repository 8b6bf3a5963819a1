punctual_library(arrangement
  SOURCES arrangement.cc arrangement_guide.cc check.cc graph.cc sifting.cc
  PUBLIC punctual::feasible_sets)
