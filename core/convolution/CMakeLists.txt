punctual_library(convolution
  SOURCES convolver.cc cost_model.cc earlier_sums.cc engine.cc fft.cc filter.cc filter_bank.cc kernels.cc signal.cc
    whole_convolver.cc
  PUBLIC punctual::base absl::flat_hash_map
  PRIVATE punctual_simd)
target_include_directories(punctual_convolution SYSTEM PRIVATE ${KISSFFT_INCLUDE_DIR})
