punctual_library(packing
  SOURCES bins.cc check.cc cutting_stock.cc dive.cc dual_feasible_functions.cc line_guide.cc
    lines.cc packer.cc pattern_lp.cc patterns.cc pieces.cc pricer.cc station_loads.cc
  PUBLIC punctual::feasible_sets
  PRIVATE punctual::simplex)
