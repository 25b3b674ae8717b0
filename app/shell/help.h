#pragma once

class QMainWindow;

namespace hopscope {

/// The gestures, and every shortcut that the window's menus have.
void showKeys(QMainWindow& window);
void showAbout(QMainWindow& window);

} // namespace hopscope
