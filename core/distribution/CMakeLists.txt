punctual_library(distribution
  SOURCES completion.cc curve.cc discretiser.cc grid.cc normal_tail.cc profile.cc refinement.cc
    sampler.cc step_chance.cc transform.cc validate.cc
  PUBLIC punctual::base punctual::convolution
  PRIVATE $<BUILD_INTERFACE:Boost::headers> punctual_simd)
