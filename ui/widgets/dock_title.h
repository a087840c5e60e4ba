#pragma once

class QDockWidget;

namespace dllens::ui {

/// Gives a dock a title in the theme's own style, whose buttons are sharp at any scale. It can still be dragged.
void giveTitle(QDockWidget& dock);

}  // namespace dllens::ui
