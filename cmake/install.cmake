# `cmake --install`, and the Debian package that CPack makes of the same files.

include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/punctual)

# What a program may include. Later releases keep these working; the rest may change.
foreach(header
    arrangement/arrangement.h
    base/arena.h base/memory_budget.h base/outcome.h base/solve_context.h base/steps.h
    base/time_function.h base/value_function.h
    convolution/strategy.h
    deadline/deadline.h
    distribution/distribution.h distribution/grid.h distribution/refinement.h
    evaluation/exact.h evaluation/process.h evaluation/simulation.h
    feasible_sets/problem.h feasible_sets/solution.h
    knapsack/evaluate.h knapsack/knapsack.h knapsack/problem.h knapsack/solution.h knapsack/target.h
    lists/method.h
    machines/machines.h
    packing/bins.h packing/lines.h
    routing/backtest/backtest.h
    routing/evaluate.h routing/policy.h routing/problem.h routing/routing.h routing/solution.h
    scheduling/policy.h scheduling/problem.h scheduling/scheduling.h
    selection/job_selection.h selection/knapsack.h
    sequencing/problem.h sequencing/sequencing.h
    tour/tour.h)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES core/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/punctual/core/${folder})
endforeach()

foreach(name arrangement base convolution core deadline distribution evaluation feasible_sets
    knapsack lists machines packing routing scheduling selection sequencing simd simplex tour)
  set_target_properties(punctual_${name} PROPERTIES EXPORT_NAME ${name})
  install(TARGETS punctual_${name} EXPORT punctual INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/punctual)
endforeach()
install(EXPORT punctual NAMESPACE punctual:: FILE punctual-targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(punctual-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/punctual-config.cmake ${PROJECT_BINARY_DIR}/punctual-config-version.cmake
  DESTINATION ${package_dir})

if(NOT PUNCTUAL_BUILD_SERVICE)
  return()
endif()

install(TARGETS punctual)
install(DIRECTORY proto/punctual DESTINATION ${CMAKE_INSTALL_DATADIR}/punctual/proto)
install(DIRECTORY client_examples docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES CONTRIBUTING.md LICENSE README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES packaging/punctual.service DESTINATION lib/systemd/system)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Punctual project")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A gRPC service, a command line and a C++ library.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-libclp-dev, libabsl-dev, libhwy-dev, pkg-config")
  set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
  set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA
    ${PROJECT_SOURCE_DIR}/packaging/postinst ${PROJECT_SOURCE_DIR}/packaging/prerm
    ${PROJECT_SOURCE_DIR}/packaging/postrm)
  include(CPack)
endif()
