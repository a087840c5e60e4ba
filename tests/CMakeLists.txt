find_package(Qt6 6.4 REQUIRED COMPONENTS Test)

# Beside bin/, so that the tests find the resources and the default environment as the programs do.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_link_libraries(test_support PUBLIC dllens_core Qt6::Test)

file(GLOB tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
foreach(source ${tests})
  string(REGEX REPLACE "^(.*)/(.*)_test.cpp$" "\\1_\\2" name ${source})
  if(source MATCHES "^ui/" AND NOT DLLENS_WORKBENCH)
    continue()
  endif()
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES AUTOMOC ON)
  # Tests spend their time in the product, and compile twice as fast unoptimised.
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE test_support)
  if(source MATCHES "^ui/")
    target_link_libraries(${name} PRIVATE dllens_ui)
  endif()
  add_dependencies(autogen ${name}_autogen)
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES TIMEOUT 1500 ENVIRONMENT QTEST_FUNCTION_TIMEOUT=1400000)
endforeach()
add_dependencies(app_command_line dllens)
add_subdirectory(fuzz)

file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(bench ${benchmarks})
target_compile_options(bench PRIVATE -O1)
target_link_libraries(bench PRIVATE dllens_core)
add_dependencies(bench dllens)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/benchmarks ${PROJECT_BINARY_DIR}/tests/benchmarks SYMBOLIC)

file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/planted ${PROJECT_BINARY_DIR}/tests/planted SYMBOLIC)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/store/fixtures ${PROJECT_BINARY_DIR}/tests/fixtures SYMBOLIC)
