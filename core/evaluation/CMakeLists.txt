punctual_library(evaluation
  SOURCES exact.cc process.cc simulation.cc
  PUBLIC punctual::base punctual::distribution)
