cmake_minimum_required(VERSION 3.25)
project(dllens VERSION 0.1.0 DESCRIPTION "Differential testing of TensorFlow and PyTorch" LANGUAGES C CXX)

option(DLLENS_WERROR "Treat compiler warnings as errors" OFF)
option(DLLENS_WORKBENCH "Build the window, which needs Qt" ON)
option(DLLENS_PYTHON "Build the Python package, which needs pybind11" OFF)
option(DLLENS_LIBFUZZER "Build only the libFuzzer targets, which needs Clang" OFF)
option(BUILD_TESTING "Build the tests, which need Qt Test" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Relative paths let every checkout share one cache.
find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 ${CCACHE})
  set(CMAKE_C_COMPILER_LAUNCHER ${CMAKE_CXX_COMPILER_LAUNCHER})
endif()

# GCC 12 reports overlapping copies and uninitialised reads inside std::string and std::optional that are not there
# (GCC bugs 105329 and 80635). Aggregates are routinely initialised in part.
add_compile_options(-Wall -Wextra -Wpedantic -Wno-missing-field-initializers
                    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict> $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>
                    $<$<BOOL:${DLLENS_WERROR}>:-Werror>)

# The programs find their resources at ../share/dllens, in the build tree as when installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/resources ${PROJECT_BINARY_DIR}/share/dllens SYMBOLIC)
install(DIRECTORY resources/ DESTINATION share/dllens PATTERN __pycache__ EXCLUDE PATTERN prompts EXCLUDE
        PATTERN requirements.txt EXCLUDE)
install(DIRECTORY prompts DESTINATION share/dllens)
install(FILES packaging/requirements-default.txt DESTINATION share/dllens RENAME requirements.txt)

if(DLLENS_LIBFUZZER)
  add_subdirectory(tests/fuzz)
  return()
endif()

add_subdirectory(core)
# Everything that Qt's moc generates, for the linter.
add_custom_target(autogen)
if(DLLENS_WORKBENCH)
  find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts)
  add_subdirectory(ui)
endif()
add_subdirectory(app)
if(DLLENS_PYTHON)
  add_subdirectory(python)
endif()
if(NOT SKBUILD)
  add_subdirectory(packaging)
endif()
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
