#include "core/model/files.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <fstream>

#include "core/model/error.h"
#include "core/model/text.h"

namespace dllens {
namespace {

std::string lastFailure() { return std::generic_category().message(errno); }

std::filesystem::path& chosenInstallation() {
  static std::filesystem::path folder;
  return folder;
}

std::string fromUtf16(std::string_view bytes, bool bigEndian) {
  const auto unit = [&](size_t at) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    return bigEndian ? (first << 8) | second : (second << 8) | first;
  };
  std::string text;
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if ((code & 0xfc00) == 0xd800 && at + 3 < bytes.size() && (unit(at + 2) & 0xfc00) == 0xdc00) {
      at += 2;
      code = 0x10000 + ((code & 0x3ff) << 10) + (unit(at) & 0x3ff);
    }
    appendUtf8(text, code >= 0xd800 && code < 0xe000 ? 0xfffd : code);
  }
  return text;
}

std::string fromWindows1252(std::string_view bytes) {
  // Only the 32 codes from 0x80 differ from Latin-1.
  constexpr std::u32string_view kHigh = U"€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ";
  std::string text;
  for (unsigned char byte : bytes) appendUtf8(text, byte >= 0x80 && byte < 0xa0 ? kHigh[byte - 0x80] : byte);
  return text;
}

std::string decoded(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe")) return fromUtf16(bytes.substr(2), false);
  if (bytes.starts_with("\xfe\xff")) return fromUtf16(bytes.substr(2), true);
  // Our files start with an ASCII character, so a zero beside it means UTF-16 with no mark.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return fromUtf16(bytes, bytes[0] == 0);
  while (bytes.starts_with("\xef\xbb\xbf")) bytes.remove_prefix(3);
  return invalidUtf8At(bytes) == std::string_view::npos ? std::string(bytes) : fromWindows1252(bytes);
}

}  // namespace

std::string readBytes(const std::filesystem::path& path, size_t limit) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) throw Error(path.string() + " is a folder, not a file");
  const auto tooLarge = [&] { return Error(path.string() + " is larger than the limit of " + counted(limit, "byte")); };
  if (const uintmax_t size = std::filesystem::file_size(path, ignored); !ignored && size > limit) throw tooLarge();
  std::ifstream file(path, std::ios::binary);
  if (!file) throw Error("cannot read " + path.string() + ": " + lastFailure());
  std::string bytes;
  std::array<char, 65536> block{};
  while (file.read(block.data(), block.size()) || file.gcount() > 0) {
    bytes.append(block.data(), file.gcount());
    if (bytes.size() > limit) throw tooLarge();
  }
  if (file.bad()) throw Error("cannot read " + path.string() + ": " + lastFailure());
  return bytes;
}

std::string readText(const std::filesystem::path& path, size_t limit) { return textOf(readBytes(path, limit), path); }

std::string textOf(std::string_view bytes, const std::string& name) {
  std::string raw = decoded(bytes);
  if (raw.ends_with('\x1a')) raw.pop_back();  // the end-of-file mark of DOS tools
  if (raw.find('\0') != std::string::npos) throw Error(name + " is not a text file");
  std::string text;
  for (size_t at = 0; at < raw.size(); ++at) {
    if (raw[at] != '\r') {
      text += raw[at];
    } else if (const size_t next = raw.find_first_not_of('\r', at); next != std::string::npos && raw[next] == '\n') {
      at = next - 1;
    } else {
      text.append(std::min(next, raw.size()) - at, '\n');
      at = std::min(next, raw.size()) - 1;
    }
  }
  return text;
}

void writeFile(const std::filesystem::path& path, std::string_view bytes) {
  static std::atomic<unsigned> serial;
  std::error_code failure;
  if (path.has_parent_path()) std::filesystem::create_directories(path.parent_path(), failure);
  if (failure) throw Error("cannot make the folder " + path.parent_path().string() + ": " + failure.message());
  const std::string draft = path.string() + ".part" + std::to_string(getpid()) + "-" + std::to_string(serial++);
  std::ofstream file(draft, std::ios::binary);
  file.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
  file.close();
  if (!file || std::rename(draft.c_str(), path.c_str()) != 0) {
    const std::string reason = lastFailure();
    std::filesystem::remove(draft, failure);
    throw Error("cannot write " + path.string() + ": " + reason);
  }
}

TemporaryFolder::TemporaryFolder() {
  std::error_code failure;
  path_ = std::filesystem::temp_directory_path(failure) / "dllens-XXXXXX";
  if (failure || mkdtemp(path_.data()) == nullptr)
    throw Error("cannot make a temporary folder: " + (failure ? failure.message() : lastFailure()));
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path installationFolder() {
  return chosenInstallation().empty() ? std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path()
                                      : chosenInstallation();
}

void setInstallationFolder(const std::filesystem::path& folder) { chosenInstallation() = folder; }

std::string resourceFolder() {
  const auto folder = installationFolder() / "share/dllens";
  if (!std::filesystem::is_directory(folder))
    throw Error("the program's resources are missing from " + folder.string());
  return std::filesystem::canonical(folder);
}

}  // namespace dllens
