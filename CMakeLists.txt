cmake_minimum_required(VERSION 3.21...4.1)

file(STRINGS python/ghcore/__init__.py version_line REGEX "^__version__")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(ghcore VERSION ${version} LANGUAGES CXX DESCRIPTION "Fast, exact Gomory-Hu trees")

set(building_wheel OFF)
if(SKBUILD)
  set(building_wheel ON)
endif()
option(GHCORE_BUILD_PYTHON "Build the Python extension" ${building_wheel})
option(GHCORE_BUILD_TESTS "Build the C++ tests, which need GoogleTest" OFF)
option(GHCORE_BUILD_BENCHMARKS "Build the benchmarks, if google-benchmark is found" OFF)

include(GNUInstallDirs)
find_package(Threads REQUIRED)

add_library(ghcore INTERFACE)
add_library(ghcore::ghcore ALIAS ghcore)
target_compile_features(ghcore INTERFACE cxx_std_20)
target_link_libraries(ghcore INTERFACE Threads::Threads)
target_include_directories(
  ghcore INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include>
                   $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
include(cmake/install.cmake)

# For our own programs only: users of ghcore::ghcore keep their own flags.
add_library(ghcore_warnings INTERFACE)
target_compile_options(ghcore_warnings INTERFACE -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                                                 -Wno-sign-conversion)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

if(GHCORE_BUILD_PYTHON)
  add_subdirectory(bindings)
endif()
if(GHCORE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests/cpp)
endif()
if(GHCORE_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
