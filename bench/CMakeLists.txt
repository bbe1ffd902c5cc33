find_package(benchmark QUIET)
if(NOT benchmark_FOUND)
  message(STATUS "google-benchmark was not found, so the C++ benchmarks are off")
  return()
endif()

foreach(topic IN ITEMS graph flow expander parts methods queries)
  add_executable(bench_${topic} cpp/${topic}.cpp)
  target_link_libraries(bench_${topic} PRIVATE ghcore::ghcore ghcore_warnings
                                               benchmark::benchmark_main)
endforeach()
