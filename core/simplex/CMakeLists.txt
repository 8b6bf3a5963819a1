punctual_library(simplex
  SOURCES simplex.cc
  PUBLIC punctual::base
  PRIVATE PkgConfig::clp)
