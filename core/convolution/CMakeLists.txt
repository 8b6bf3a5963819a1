punctual_library(convolution
  SOURCES convolver.cc cost_model.cc engine.cc fft.cc filter.cc kernels.cc signal.cc
  PUBLIC punctual::base
  PRIVATE punctual_simd)
target_include_directories(punctual_convolution SYSTEM PRIVATE ${KISSFFT_INCLUDE_DIR})
