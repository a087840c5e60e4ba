find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(SQLite3 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)

file(GLOB sources CONFIGURE_DEPENDS */*.cpp)
add_library(dllens_core STATIC ${sources})
set_target_properties(dllens_core PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(dllens_core PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(dllens_core PUBLIC DLLENS_VERSION="${PROJECT_VERSION}")
target_link_libraries(dllens_core
  PUBLIC fmt::fmt nlohmann_json::nlohmann_json Threads::Threads
  PRIVATE SQLite::SQLite3 PkgConfig::Z3)
