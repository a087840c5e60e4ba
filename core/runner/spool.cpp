#include "core/runner/spool.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "core/model/text.h"

namespace dllens {

Spool::Spool() : file_(memfd_create("dllens", MFD_CLOEXEC)) {}

Spool Spool::mapped() {
  Spool spool(Descriptor(memfd_create("dllens", MFD_CLOEXEC | MFD_ALLOW_SEALING)));
  const int file = spool.descriptor();
  // A child that could shorten the file would have our next access end in SIGBUS.
  if (ftruncate(file, kKept) != 0 || fcntl(file, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_SEAL) != 0)
    systemFailure("set memory aside for a runner");
  void* start = mmap(nullptr, kKept, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  if (start == MAP_FAILED) systemFailure("share memory with a runner");
  spool.start_.reset(static_cast<char*>(start));
  return spool;
}

void Spool::Unmap::operator()(char* start) const { munmap(start, kKept); }

// The child's descriptor shares its position with ours.
size_t Spool::size() const { return std::max<off_t>(lseek(file_.get(), 0, SEEK_CUR), 0); }

std::string Spool::read(size_t from) const {
  std::string buffer;
  return std::string(readInto(buffer, from));
}

std::string_view Spool::readInto(std::string& buffer, size_t from) const {
  const size_t wanted = std::max(size(), from) - from;
  if (start_ && from + wanted <= kKept) return {start_.get() + from, wanted};
  if (buffer.size() < wanted) buffer.resize(wanted);
  const ssize_t count = pread(file_.get(), buffer.data(), wanted, static_cast<off_t>(from));
  return {buffer.data(), static_cast<size_t>(std::max<ssize_t>(count, 0))};
}

void Spool::write(std::string_view bytes) const {
  clear();
  if (start_ && bytes.size() <= kKept) {
    bytes.copy(start_.get(), bytes.size());
    lseek(file_.get(), static_cast<off_t>(bytes.size()), SEEK_SET);
    return;
  }
  while (!bytes.empty()) {
    const ssize_t count = ::write(file_.get(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) systemFailure("pass a request to a runner");
    bytes.remove_prefix(std::max<ssize_t>(count, 0));
  }
}

std::string Spool::tail(size_t limit) const {
  return std::string(trimmed(printable(read(std::max(size(), limit) - limit))));
}

void Spool::clear() const {
  // Writing over its pages costs a fraction of getting new ones.
  const size_t used = size();
  if ((used > kKept &&
       fallocate(file_.get(), FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, kKept, static_cast<off_t>(used)) != 0) ||
      lseek(file_.get(), 0, SEEK_SET) != 0)
    systemFailure("empty a runner's log");
}

}  // namespace dllens
