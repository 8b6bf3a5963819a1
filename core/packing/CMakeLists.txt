punctual_library(packing
  SOURCES bins.cc check.cc cutting_stock.cc dive.cc line_guide.cc lines.cc loads.cc packer.cc
    pattern_program.cc patterns.cc pieces.cc pricer.cc weightings.cc
  PUBLIC punctual::feasible_sets
  PRIVATE PkgConfig::clp)
