#pragma once

// Converts enums to and from the words that stand for them in JSON, in workspaces and on the command line.

#include <cstddef>
#include <optional>
#include <string_view>

namespace dllens {

/// Specialise with `static constexpr std::array kAll{...}`: the public spelling of each enumerator, in order.
/// These spellings are in JSON and in workspaces, so they never change.
template <class E>
struct Names;

template <class E>
requires requires { Names<E>::kAll; }
std::string_view nameOf(E value) { return Names<E>::kAll[static_cast<size_t>(value)]; }

template <class E>
std::optional<E> named(std::string_view name) {
  for (size_t i = 0; i < Names<E>::kAll.size(); ++i) {
    if (name == Names<E>::kAll[i]) return static_cast<E>(i);
  }
  return std::nullopt;
}

}  // namespace dllens
