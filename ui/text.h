#pragma once

// Conversions between the core's text and Qt's.

#include <QDir>
#include <QString>
#include <string_view>

namespace dllens::ui {

inline QString qt(std::string_view text) { return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size())); }

/// Tooltips are always read as markup, so text for one is escaped.
inline QString plainTip(const QString& text) {
  return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + text.left(1500).toHtmlEscaped() + "</p>";
}

/// A path as people write it, with ~ for the home folder; and back.
inline QString fromHome(const QString& path) {
  return path.startsWith(QDir::homePath() + "/") ? "~" + path.mid(QDir::homePath().size()) : path;
}
inline QString toHome(const QString& path) { return path.startsWith("~/") ? QDir::homePath() + path.mid(1) : path; }

}  // namespace dllens::ui
