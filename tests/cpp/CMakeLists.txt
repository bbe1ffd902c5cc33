find_package(GTest REQUIRED)
include(GoogleTest)

set(GHCORE_TEST_FILES "*_test.cpp" CACHE STRING "The test files to build")
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${GHCORE_TEST_FILES})
add_executable(ghcore_tests ${sources})
target_include_directories(ghcore_tests PRIVATE .)
target_link_libraries(ghcore_tests PRIVATE ghcore::ghcore ghcore_warnings GTest::gtest_main)
gtest_discover_tests(ghcore_tests DISCOVERY_MODE PRE_TEST)
