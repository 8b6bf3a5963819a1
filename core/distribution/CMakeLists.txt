punctual_library(distribution
  SOURCES curve.cc discretiser.cc grid.cc normal_tail.cc profile.cc validate.cc
  PUBLIC punctual::base punctual::convolution
  PRIVATE Boost::headers punctual_simd)
