#pragma once

// Reading and writing whole files, temporary folders, and finding the resources that are installed with the program.

#include <filesystem>
#include <string>
#include <string_view>

namespace dllens {

inline constexpr size_t kTextFileLimit = size_t{64} << 20;

/// The folder above the running program's, so that it works wherever it is unpacked.
std::filesystem::path installationFolder();
/// For a module in another program, which must call it before anything else.
void setInstallationFolder(const std::filesystem::path& folder);
/// `share/dllens` in there.
std::string resourceFolder();

/// The bytes of a file; throws Error when it cannot be read or is larger than `limit`.
std::string readBytes(const std::filesystem::path& path, size_t limit = kTextFileLimit);

/// A text file as UTF-8 with LF line ends, however it was saved: UTF-8 or UTF-16, with or without a byte-order mark,
/// or Windows-1252. Every file that a user brings is read through here.
std::string readText(const std::filesystem::path& path, size_t limit = kTextFileLimit);

/// The same from its bytes; `name` is for the message about what is no text.
std::string textOf(std::string_view bytes, const std::string& name);

/// Replaces a file in one step, making its folder if need be; a failure leaves what was there.
void writeFile(const std::filesystem::path& path, std::string_view bytes);

/// A new private folder, which goes with this object.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::string& path() const { return path_; }

 private:
  std::string path_;
};

}  // namespace dllens
