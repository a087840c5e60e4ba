# The target dllens_grammars: tree-sitter's grammars for C++ and Python, downloaded once into the user's cache.

set(pins ${CMAKE_CURRENT_LIST_DIR}/requirements-grammars.txt)
file(SHA256 ${pins} digest)
string(SUBSTRING ${digest} 0 12 digest)
set(cache "$ENV{XDG_CACHE_HOME}")
if(NOT cache)
  set(cache "$ENV{HOME}/.cache")
endif()
set(DLLENS_GRAMMAR_ARCHIVES "" CACHE PATH "A folder that already has the archives of packaging/requirements-grammars.txt")
set(grammars ${cache}/dllens/grammars/${digest})

file(LOCK ${grammars}.lock GUARD FILE)
if(NOT EXISTS ${grammars}/done)
  file(REMOVE_RECURSE ${grammars})
  set(archives ${DLLENS_GRAMMAR_ARCHIVES})
  if(NOT archives)
    message(STATUS "Downloading tree-sitter's grammars (2 MB) into ${grammars}")
    set(archives ${grammars}/archives)
    find_program(PYTHON python3 REQUIRED)
    execute_process(COMMAND ${PYTHON} -m venv ${grammars}/venv COMMAND_ERROR_IS_FATAL ANY)
    execute_process(
      COMMAND ${grammars}/venv/bin/python -m pip download --quiet --disable-pip-version-check --no-deps --require-hashes
              --no-binary tree-sitter,tree-sitter-cpp,tree-sitter-python --requirement ${pins} --dest ${archives}
      COMMAND_ERROR_IS_FATAL ANY)
  endif()
  file(GLOB found ${archives}/tree*.tar.gz)
  foreach(archive ${found})
    file(ARCHIVE_EXTRACT INPUT ${archive} DESTINATION ${grammars}/unpacked)
  endforeach()
  foreach(language cpp python)
    file(GLOB sources ${grammars}/unpacked/tree?sitter?${language}-*/src/*.c)
    file(COPY ${sources} DESTINATION ${grammars}/${language})
  endforeach()
  file(GLOB runtime ${grammars}/unpacked/tree?sitter-[0-9]*/tree_sitter/core/lib/src)
  file(COPY ${runtime}/parser.h ${runtime}/alloc.h ${runtime}/array.h ${runtime}/ts_assert.h
       DESTINATION ${grammars}/include/tree_sitter)
  file(REMOVE_RECURSE ${grammars}/unpacked ${grammars}/venv ${grammars}/archives)
  file(TOUCH ${grammars}/done)
endif()

add_library(dllens_grammars STATIC ${grammars}/cpp/parser.c ${grammars}/cpp/scanner.c ${grammars}/python/parser.c
                                   ${grammars}/python/scanner.c)
set_target_properties(dllens_grammars PROPERTIES POSITION_INDEPENDENT_CODE ON COMPILE_OPTIONS "-w;-O1" EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(dllens_grammars PRIVATE ${grammars}/include)
