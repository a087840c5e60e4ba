#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace dllens {

inline constexpr size_t kTextFileLimit = size_t{64} << 20;

/// `../share/dllens` from the running program, so that it works wherever it is unpacked.
std::string resourceFolder();

/// The bytes of a file; throws Error when it cannot be read or is larger than `limit`.
std::string readBytes(const std::filesystem::path& path, size_t limit = kTextFileLimit);

/// A text file as UTF-8 with LF line ends, however it was saved: UTF-8 or UTF-16, with or without a byte-order mark,
/// or Windows-1252. Every file that a user brings is read through here.
std::string readText(const std::filesystem::path& path, size_t limit = kTextFileLimit);

/// Replaces a file in one step, making its folder if need be; a failure leaves what was there.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

}  // namespace dllens
