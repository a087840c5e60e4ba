#pragma once

#include <CLI/CLI.hpp>

#include "core/model/names.h"
#include "core/session/settings/ranges.h"

namespace dllens::cli {

template <class E>
CLI::Validator oneOf() {
  return CLI::IsMember(std::vector<std::string>(Names<E>::kAll.begin(), Names<E>::kAll.end()));
}

/// CLI::Range lets NaN through.
inline CLI::Validator between(double low, double high) {
  const auto check = [](const std::string& text) {
    return std::isnan(std::strtod(text.c_str(), nullptr)) ? "not a number" : "";
  };
  return CLI::Range(low, high) & CLI::Validator(check, "");
}

inline CLI::Validator within(const OptionRange& range) { return between(range.low, range.high); }
inline CLI::Validator wholeWithin(const OptionRange& range) {
  return CLI::Range(static_cast<int64_t>(range.low), static_cast<int64_t>(range.high));
}

}  // namespace dllens::cli
