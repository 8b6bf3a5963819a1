find_package(Boost REQUIRED)
find_package(hwy REQUIRED GLOBAL)
find_package(PkgConfig REQUIRED)
pkg_check_modules(clp REQUIRED IMPORTED_TARGET GLOBAL clp)
find_path(KISSFFT_INCLUDE_DIR kissfft/kissfft.hh REQUIRED)

# Code with kernels is compiled once per instruction set: AVX-512, AVX2, SSSE3 and plain x86-64, or
# NEON. Scalable vectors (SVE, RVV) cannot be members of a struct, which the FFT needs.
add_library(punctual_simd INTERFACE)
target_link_libraries(punctual_simd INTERFACE hwy::hwy)
target_compile_definitions(punctual_simd INTERFACE
  "HWY_DISABLED_TARGETS=(HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
target_compile_options(punctual_simd INTERFACE -ffp-contract=fast)

add_subdirectory(arrangement)
add_subdirectory(base)
add_subdirectory(convolution)
add_subdirectory(deadline)
add_subdirectory(distribution)
add_subdirectory(evaluation)
add_subdirectory(feasible_sets)
add_subdirectory(knapsack)
add_subdirectory(lists)
add_subdirectory(machines)
add_subdirectory(packing)
add_subdirectory(routing)
add_subdirectory(scheduling)
add_subdirectory(selection)
add_subdirectory(sequencing)
add_subdirectory(simplex)
add_subdirectory(tour)

add_library(punctual_core INTERFACE)
add_library(punctual::core ALIAS punctual_core)
target_link_libraries(punctual_core INTERFACE punctual::arrangement punctual::deadline
  punctual::knapsack punctual::machines punctual::packing punctual::routing punctual::scheduling
  punctual::selection punctual::sequencing punctual::tour)
