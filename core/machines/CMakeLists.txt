punctual_library(machines
  SOURCES bounds.cc heuristics.cc loads.cc machines.cc shop.cc validate.cc
  PUBLIC punctual::lists)
