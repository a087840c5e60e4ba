#include "app/cli/console.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <future>

#include "core/model/text.h"

namespace dllens::cli {
namespace {

constexpr size_t kBarWidth = 20;
constexpr double kSecondsBetweenLines = 5;

std::atomic<bool> interrupted = false;

void onInterrupt(int signal) {
  interrupted = true;
  std::signal(signal, SIG_DFL);
}

std::string lineOf(const Progress& progress) {
  if (progress.cases == 0) return progress.activity;
  const auto done = static_cast<size_t>(progress.fraction * kBarWidth);
  std::string line = fmt::format("[{}{}] {:3.0f}%  {}", std::string(done, '#'), std::string(kBarWidth - done, '-'),
                                 progress.fraction * 100, counted(progress.cases, "case"));
  if (progress.seconds > 0) {
    line += fmt::format("  {}/s  {}% valid  {}",
                        grouped(static_cast<size_t>(static_cast<double>(progress.cases) / progress.seconds)),
                        progress.valid * 100 / progress.cases, counted(progress.findings, "finding"));
  }
  return line + "  " + progress.activity;
}

/// On a terminal the bar is redrawn in place; in a log it is a line every few seconds.
class Display {
 public:
  void show(const Monitor& monitor, bool last) {
    for (const std::string& line : monitor.logFrom(logged_)) {
      clear();
      warn(line);
      ++logged_;
    }
    const Progress progress = monitor.progress();
    const std::string line = lineOf(progress);
    if (terminal_) {
      clear();
      winsize size{};
      const size_t columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
      fmt::print(stderr, "{}{}", last && progress.cases == 0 ? "" : printable(line.substr(0, columns - 1)),
                 last && progress.cases > 0 ? "\n" : "");
    } else if (!line.empty() && (last ? progress.seconds > 0 : secondsSince(printed_) > kSecondsBetweenLines)) {
      warn(line);
      printed_ = Clock::now();
    }
  }

 private:
  void clear() const {
    if (terminal_) fmt::print(stderr, "\r\033[K");
  }

  bool terminal_ = isatty(STDERR_FILENO) != 0;
  size_t logged_ = 0;
  Clock::time_point printed_ = Clock::now();
};

}  // namespace

void say(std::string_view line) { fmt::print("{}\n", printable(line)); }
void warn(std::string_view line) { fmt::print(stderr, "{}\n", printable(line)); }
void print(const Json& document) { fmt::print("{}\n", dump(document)); }

void printTable(const std::vector<std::vector<std::string>>& rows) {
  std::vector<size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (size_t i = 0; i + 1 < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size() + 2);
  }
  for (const auto& row : rows) {
    std::string line;
    for (size_t i = 0; i < row.size(); ++i) line += fmt::format("{:{}}", row[i], i + 1 < row.size() ? widths[i] : 1);
    say(line.erase(line.find_last_not_of(' ') + 1));
  }
}

void watch(const std::function<void(Monitor&)>& work) {
  Monitor monitor;
  Display display;
  for (int signal : {SIGINT, SIGTERM}) std::signal(signal, onInterrupt);
  auto result = std::async(std::launch::async, [&] { work(monitor); });
  while (result.wait_for(std::chrono::milliseconds(100)) != std::future_status::ready) {
    if (interrupted) monitor.cancel();
    display.show(monitor, false);
  }
  display.show(monitor, true);
  for (int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_DFL);
  result.get();
}

}  // namespace dllens::cli
