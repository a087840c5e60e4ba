#pragma once

#include <QString>

#include "core/model/extraction.h"

namespace dllens::ui {

class Backend;

// What the window can start in Step II. Results arrive through the backend.

/// For the chosen APIs.
void startExtraction(Backend& backend, bool askModel);
/// With no folder, the library's repository is cloned.
void startIndexing(Backend& backend, const std::string& library, const QString& folder);
void exportSmtLib(Backend& backend, const Extraction& extraction, const QString& file);

}  // namespace dllens::ui
