find_package(Threads REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
pkg_check_modules(TREE_SITTER REQUIRED IMPORTED_TARGET tree-sitter)
pkg_check_modules(CURL REQUIRED libcurl)
pkg_check_modules(SECRET REQUIRED libsecret-1)
find_path(DTL_INCLUDE_DIR dtl/dtl.hpp REQUIRED)

include(${PROJECT_SOURCE_DIR}/packaging/grammars.cmake)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp session/*/*.cpp)
add_library(dllens_core STATIC ${sources})
set_target_properties(dllens_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(dllens_core PUBLIC ${PROJECT_SOURCE_DIR})
target_include_directories(dllens_core SYSTEM PRIVATE ${DTL_INCLUDE_DIR})
target_compile_definitions(dllens_core PUBLIC DLLENS_VERSION="${PROJECT_VERSION}")
target_link_libraries(dllens_core
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE SQLite::SQLite3 PkgConfig::Z3 dllens_grammars PkgConfig::TREE_SITTER ${CURL_LINK_LIBRARIES} ${SECRET_LINK_LIBRARIES})

# Only llm/ sees the headers of libcurl, libsecret and GLib.
file(GLOB llm_sources CONFIGURE_DEPENDS llm/*.cpp)
set(llm_includes ${CURL_INCLUDE_DIRS} ${SECRET_INCLUDE_DIRS})
list(REMOVE_ITEM llm_includes ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
list(TRANSFORM llm_includes PREPEND -isystem)
set_source_files_properties(${llm_sources} PROPERTIES COMPILE_OPTIONS "${llm_includes}")

# Only the factorisations see Eigen's headers.
get_target_property(eigen_includes Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)
list(TRANSFORM eigen_includes PREPEND -isystem)
set_source_files_properties(harness/factorisations.cpp PROPERTIES COMPILE_OPTIONS "${eigen_includes}")
