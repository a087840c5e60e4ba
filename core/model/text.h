#pragma once

// Small helpers for strings: splitting and joining, UTF-8, and the wording of messages.

#include <string>
#include <string_view>
#include <vector>

namespace dllens {

std::string_view trimmed(std::string_view text);
std::string lowered(std::string_view text);
bool contains(std::string_view text, std::string_view part);
/// Keeps empty pieces.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& pieces, std::string_view separator);
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string firstLine(std::string_view text);

/// At most `limit` bytes and an ellipsis, cut between characters.
std::string shortened(std::string_view text, size_t limit);
/// "1 case", "1,200 cases".
std::string counted(size_t count, std::string_view noun);
std::string grouped(size_t count);

/// The offset of the first byte that is not UTF-8, or npos.
size_t invalidUtf8At(std::string_view text);
void appendUtf8(std::string& text, char32_t code);
/// Valid UTF-8 with no control characters but newline and tab: safe to store, and to print in a terminal.
std::string printable(std::string_view text);

/// The candidate that a mistyped word most likely meant; empty when none is close.
std::string closestTo(std::string_view word, const std::vector<std::string>& candidates);

}  // namespace dllens
