#include "core/runner/process.h"

#include <fcntl.h>
#include <malloc.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>

#include "core/model/text.h"
#include "core/runner/group_guard.h"

namespace dllens {
namespace {

std::vector<char*> pointersTo(const std::vector<std::string>& strings) {
  std::vector<char*> pointers;
  pointers.reserve(strings.size() + 1);
  for (const std::string& text : strings) pointers.push_back(const_cast<char*>(text.c_str()));
  pointers.push_back(nullptr);
  return pointers;
}

/// Between fork and exec in a threaded program, only async-signal-safe calls are allowed.
[[noreturn]] void become(const Command& command, char* const* arguments, char* const* environment, pid_t parent,
                         const GroupGuard& guard) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(127);
  setsid();  // Ctrl-C is for us to handle, and the terminal is not the child's to touch.
  guard.enlist();
  const int nothing = open("/dev/null", O_RDWR);
  std::array sources{nothing, command.output, command.errors, command.channel};
  for (int& source : sources) source = fcntl(source < 0 ? nothing : source, F_DUPFD, 10);
  for (int target = 0; target < 4; ++target) dup2(sources[target], target);
  closefrom(4);
  execve(arguments[0], arguments, environment);
  constexpr std::string_view kMessage = "the program could not be started\n";
  _exit(write(2, kMessage.data(), kMessage.size()) < 0 ? 126 : 127);
}

}  // namespace

Process::Process(const Command& command) : keeper_([this, &command] { keep(command); }) {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return pid_ != 0; });
  if (pid_ > 0) return;
  lock.unlock();
  keeper_.join();
  throw Error("cannot start " + command.arguments.front() + ": " + std::generic_category().message(-pid_));
}

void Process::keep(const Command& command) {
  const std::vector<char*> arguments = pointersTo(command.arguments);
  const std::vector<char*> own = command.environment ? pointersTo(*command.environment) : std::vector<char*>();
  const pid_t parent = getpid();
  std::optional<GroupGuard> guard(std::in_place);
  const pid_t pid = fork();
  if (pid == 0) become(command, arguments.data(), own.empty() ? environ : own.data(), parent, *guard);
  const int failure = errno;
  {
    const std::lock_guard lock(mutex_);
    pid_ = pid < 0 ? -failure : pid;
  }
  changed_.notify_all();
  if (pid < 0) return;
  // Reaping under the lock means that the destructor never signals a number that was given to another process.
  siginfo_t ended{};
  while (waitid(P_PID, pid, &ended, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
  }
  guard.reset();
  const std::lock_guard lock(mutex_);
  int status = 0;
  waitpid(pid, &status, 0);
  status_ = status;
  changed_.notify_all();
}

Process::~Process() {
  {
    const std::lock_guard lock(mutex_);
    if (!status_) {
      kill(pid_, SIGKILL);
      kill(-pid_, SIGKILL);
    }
  }
  keeper_.join();
}

std::optional<int> Process::wait(int milliseconds) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, std::chrono::milliseconds(milliseconds), [this] { return status_.has_value(); });
  return status_;
}

Finished runToEnd(Command command, double seconds, const Stop& stop) {
  const Spool output;
  const Spool errors;
  command.output = output.descriptor();
  command.errors = errors.descriptor();
  Process process(command);
  for (const auto start = Clock::now(); secondsSince(start) < seconds; stop.throwIfRequested()) {
    if (const auto status = process.wait(50)) return {*status, output.read(), errors.tail(4000)};
  }
  throw Error(command.arguments.front() + " did not finish within " + counted(static_cast<size_t>(seconds), "second"));
}

std::string describeStatus(int status) {
  if (!WIFSIGNALED(status)) return "exit status " + std::to_string(WEXITSTATUS(status));
  const char* name = sigabbrev_np(WTERMSIG(status));
  return name != nullptr ? std::string("SIG") + name : "signal " + std::to_string(WTERMSIG(status));
}

std::string findProgram(const std::string& name) {
  const auto folders = contains(name, "/") ? std::vector<std::string>{"."} : split(variable("PATH"), ':');
  for (const std::string& folder : folders) {
    const std::filesystem::path path = std::filesystem::path(folder) / name;
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) {
      return std::filesystem::absolute(path).lexically_normal();
    }
  }
  return {};
}

void keepFreedMemory() {
  mallopt(M_MMAP_THRESHOLD, kMappedFrom);
  mallopt(M_TRIM_THRESHOLD, kFreedMemoryKept);
}

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace dllens
