punctual_library(packing
  SOURCES bins.cc cutting.cc line_guide.cc lines.cc loads.cc pattern_program.cc patterns.cc pieces.cc
    weightings.cc
  PUBLIC punctual::feasible_sets
  PRIVATE PkgConfig::clp)
