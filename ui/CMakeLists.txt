find_library(QSCINTILLA_LIBRARY qscintilla2_qt6 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
add_library(dllens_ui STATIC ${sources})
set_target_properties(dllens_ui PROPERTIES AUTOMOC ON)
target_link_libraries(dllens_ui PUBLIC dllens_core Qt6::Widgets Qt6::Charts ${QSCINTILLA_LIBRARY})
add_dependencies(autogen dllens_ui_autogen)
