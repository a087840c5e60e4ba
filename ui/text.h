#pragma once

#include <QString>
#include <string_view>

namespace dllens::ui {

inline QString qt(std::string_view text) { return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size())); }

/// Tooltips are always read as markup, so text for one is escaped.
inline QString plainTip(const QString& text) {
  return text.isEmpty() ? text : "<p style='white-space:pre-wrap'>" + text.left(1500).toHtmlEscaped() + "</p>";
}

}  // namespace dllens::ui
