#include "core/runner/descriptor.h"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "core/model/error.h"

namespace dllens {

void systemFailure(const std::string& action) {
  throw Error("cannot " + action + ": " + std::generic_category().message(errno));
}

Descriptor::Descriptor(int number) : number_(number) {
  if (number < 0) systemFailure("open a channel to a runner");
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

bool isReadable(int descriptor, int milliseconds) {
  pollfd watched{descriptor, POLLIN, 0};
  return poll(&watched, 1, milliseconds) > 0;
}

std::pair<Descriptor, Descriptor> socketPair(int type) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, type | SOCK_CLOEXEC, 0, ends.data()) != 0) systemFailure("make a socket");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

}  // namespace dllens
