find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
if(NOT SKBUILD AND NOT pybind11_DIR)
  execute_process(COMMAND ${Python_EXECUTABLE} -m pybind11 --cmakedir
                  OUTPUT_VARIABLE pybind11_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE)
endif()
find_package(pybind11 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
# NO_EXTRAS: link-time optimization gains nothing on a header-only core, and slows the install.
pybind11_add_module(_core NO_EXTRAS ${sources})
target_link_libraries(_core PRIVATE ghcore::ghcore ghcore_warnings)
install(TARGETS _core DESTINATION ghcore COMPONENT python)
