// `./dev bench-window`: how soon the window is ready, and the longest that the UI thread is busy, with much to show
// and with little. With `--start`, the program measures only the first.

#include <fmt/core.h>

#include <QApplication>
#include <QLineEdit>
#include <QListView>
#include <QScrollBar>
#include <QTableView>
#include <QTemporaryDir>
#include <QThread>
#include <QTreeView>
#include <QWindow>
#include <ctime>

#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/runner/process.h"
#include "core/synthesis/catalog.h"
#include "ui/main_window.h"
#include "ui/widgets/basics.h"

namespace {

using namespace dllens;

Finding findingOf(size_t number, int64_t elements) {
  Tensor right(DType::Float32, {elements});
  for (size_t i = 0; i < right.size(); ++i) right.set(i, Scalar::ofReal(std::sin(static_cast<double>(i))));
  Tensor wrong = right;
  for (size_t i = right.size() / 2; i < right.size(); i += 1009) wrong.set(i, Scalar::ofReal(9));
  Finding finding{{.api = fmt::format("torch.made_up_{}", number),
                   .rank = number % 3 == 0 ? Rank::LikelyBug : Rank::Unclear,
                   .suspect = "torch",
                   .reason = fmt::format("gives 9 where the NumPy counterpart gives {}", number),
                   .environment = kDefaultEnvironment,
                   .inputText = "input=float32([0.0, 0.84147096, 0.9092974])"}};
  finding.input = {{{"input", right}}};
  finding.callee = {.name = finding.api, .overloads = {lastFunctionOf("def f(input): pass").signature}};
  finding.sides = {{.library = "torch", .outcome = {Outcome::Status::Returned, wrong}},
                   {.library = "numpy",
                    .source = "def f(input):\n    return input\n",
                    .outcome = {Outcome::Status::Returned, right}}};
  return finding;
}

/// The longest turn of the event loop, in milliseconds, while each step is done and its results come in.
double longestTurn(int steps, const std::function<void(int)>& step, double settle = 0.03) {
  double longest = 0;
  for (int i = 0; i < steps; ++i) {
    const Clock::time_point begun = Clock::now();
    for (bool first = true; first || secondsSince(begun) < settle; first = false) {
      const Clock::time_point start = Clock::now();
      if (first) step(i);
      QApplication::processEvents();
      longest = std::max(longest, 1000 * secondsSince(start));
      QThread::msleep(1);
    }
  }
  return longest;
}

std::vector<std::pair<std::string, double>> measure(const std::string& folder, size_t findings, int64_t elements) {
  {
    Workspace workspace(folder);
    const int64_t campaign = workspace.beginCampaign(kDefaultEnvironment, "", "default", 1);
    for (size_t i = 0; i < findings; ++i) workspace.recordFinding(findingOf(i, i == 3 ? elements : 3), 0, campaign);
  }
  ui::MainWindow window(SessionOptions{folder});
  window.show();
  while (window.backend().loading()) longestTurn(1, [](int) {});
  window.findChild<QAction*>("showTriage")->trigger();
  // The libraries are imported in the background, which is not what is measured.
  for (const auto& [library, installation] : window.backend().environment().installations)
    installation->waitUntilReady({});
  longestTurn(
      1, [](int) {}, 3);

  auto* list = window.findChild<QListView*>("findingList");
  auto* search = window.findChild<QLineEdit*>("findingSearch");
  auto* grid = window.findChild<QWidget*>("apiSide")->findChild<QTableView*>();
  const auto scrolling = [](QAbstractScrollArea* view) {
    return [bar = view->verticalScrollBar()](int i) { bar->setValue(bar->maximum() / 50 * i); };
  };
  const QString query = "made_up_1 gives";
  const auto length = static_cast<int>(query.size());
  return {{"scroll the findings", longestTurn(50, scrolling(list))},
          {"type a search, and erase it",
           longestTurn(2 * length + 1, [&](int i) { search->setText(query.left(length - std::abs(i - length))); })},
          {"open the tensor", longestTurn(
                                  1, [&](int) { list->setCurrentIndex(list->model()->index(1, 0)); }, 2)},
          {"scroll the tensor", longestTurn(50, scrolling(grid))},
          {"give every finding a verdict", longestTurn(
                                               1,
                                               [&](int) {
                                                 list->selectAll();
                                                 window.findChild<QAction*>("bug")->trigger();
                                               },
                                               3)}};
}

constexpr const char* kOpenOnly = "--open";

/// In a process of its own: ends its line once the window has painted its APIs and findings.
int openOnly(const std::string& folder) {
  ui::MainWindow window(SessionOptions{folder});
  window.show();
  window.findChild<QAction*>("showTriage")->trigger();
  while (window.backend().loading() || !window.windowHandle()->isExposed())
    QApplication::processEvents(QEventLoop::WaitForMoreEvents);
  QApplication::processEvents();
  window.repaint();
  const int findings = window.findChild<QListView*>("findingList")->model()->rowCount();
  if (window.findChild<QTreeView*>("apiTree")->model()->rowCount() == 0 || findings == 0) return 1;
  fmt::print("{} APIs, {} findings, {:.2f} s of CPU time\n", grouped(window.backend().apis().size()), grouped(findings),
             static_cast<double>(std::clock()) / CLOCKS_PER_SEC);
  return std::fflush(stdout);
}

/// As after a campaign over the whole catalog: every counterpart validated, every API run, and every third with a
/// finding.
void fillWithTheCatalog(const std::string& folder) {
  Session session({folder});
  const std::string versions = session.environment(kDefaultEnvironment).versions();
  Workspace& workspace = session.workspace();
  const int64_t campaign = workspace.beginCampaign(kDefaultEnvironment, versions, "default", 1);
  size_t number = 0;
  for (const auto& [api, counterparts] : session.catalog().all()) {
    for (const Counterpart& each : counterparts)
      workspace.setValidation(kDefaultEnvironment, each.id, {fingerprintOf(each), versions, Validity::Valid, "agrees"});
    workspace.recordRun(campaign, {{.cases = 1000}, api});
    Finding finding = findingOf(number, 3);
    finding.api = api;
    if (number++ % 3 == 0) workspace.recordFinding(finding, 0, campaign);
  }
}

/// From before the process exists. The first start fills the cache, and does not count.
void measureStarts(const std::string& folder) {
  constexpr int kStarts = 5;
  fillWithTheCatalog(folder);
  std::vector<double> times;
  std::string listed;
  for (int i = 0; i <= kStarts; ++i) {
    const Spool output;
    const Clock::time_point start = Clock::now();
    Process window({{std::filesystem::read_symlink("/proc/self/exe"), kOpenOnly, folder}, {}, output.descriptor()});
    while (!window.wait(2) && output.size() == 0) continue;
    if (i > 0) times.push_back(secondsSince(start));
    listed = trimmed(output.read());
    if (listed.empty()) throw Error("the window listed no APIs or no findings");
  }
  std::ranges::sort(times);
  fmt::print("Ready in {:.2f} s, the median of {} starts from {:.2f} to {:.2f} s; the last: {}\n\n", times[kStarts / 2],
             kStarts, times.front(), times.back(), listed);
  std::fflush(stdout);
}

}  // namespace

int main(int count, char** words) try {
  if (count == 3 && std::string_view(words[1]) == kOpenOnly) {
    const QApplication application(count, words);
    return openOnly(words[2]);
  }
  const QTemporaryDir scratch;
  qputenv("XDG_CONFIG_HOME", scratch.filePath("config").toUtf8());
  measureStarts(scratch.filePath("catalog").toStdString());
  if (count == 2 && std::string_view(words[1]) == "--start") return 0;
  const QApplication application(count, words);
  const auto little = measure(scratch.filePath("little").toStdString(), 100, 100);
  const auto much = measure(scratch.filePath("much").toStdString(), 10000, 1000000);
  fmt::print("{:<30} {:>26} {:>30} {:>6}\n", "Longest turn, in ms", "100 findings, 100 elements",
             "10,000 findings, 1,000,000", "ratio");
  for (size_t i = 0; i < much.size(); ++i)
    fmt::print("{:<30} {:>26.1f} {:>30.1f} {:>6.1f}\n", much[i].first, little[i].second, much[i].second,
               much[i].second / little[i].second);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
