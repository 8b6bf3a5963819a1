punctual_library(machines
  SOURCES bisection.cc bounds.cc check.cc heuristics.cc instance.cc loads.cc machines.cc search.cc
    validate.cc
  PUBLIC punctual::lists
  PRIVATE punctual::packing)
