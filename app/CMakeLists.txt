find_package(CLI11 REQUIRED)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_executable(dllens ${cli_sources})
target_link_libraries(dllens PRIVATE dllens_core CLI11::CLI11)
install(TARGETS dllens)

if(DLLENS_WORKBENCH)
  add_executable(dllens-workbench workbench.cpp)
  target_link_libraries(dllens-workbench PRIVATE dllens_ui)
  install(TARGETS dllens-workbench)
endif()
