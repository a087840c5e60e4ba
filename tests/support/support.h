#pragma once

#include <QTemporaryDir>
#include <QTest>

#include "core/model/literal.h"
#include "core/model/text.h"
#include "core/session/environments/session.h"

// Lets QCOMPARE print our strings.
namespace QTest {
template <>
inline char* toString(const std::string& text) {
  return qstrdup(text.c_str());
}
}  // namespace QTest

#define VERIFY_CONTAINS(text, part) QVERIFY2(dllens::contains(text, part), std::string(text).c_str())

namespace dllens::test {

/// The message of the Error that `work` throws; empty when it throws none.
std::string errorOf(const std::function<void()>& work);

/// A folder that holds the user's settings and state for this test, and whatever else it writes.
class Scratch {
 public:
  Scratch();
  std::string path(const std::string& name = "") const { return folder_.filePath(name.c_str()).toStdString(); }
  std::string write(const std::string& name, const std::string& bytes) const;

 private:
  QTemporaryDir folder_;
};

/// Puts the planted library on the interpreter's path, and its adapter on ours.
void usePlantedLibrary();

/// The same, and plants the faults of `tests/planted/real` in TensorFlow and PyTorch.
void plantInRealLibraries();

/// A session on a new workspace, in the default environment with the real libraries.
struct Lab {
  explicit Lab(const Limits& limits = {});

  const Api& api(const std::string& name);
  /// Stores a counterpart; `# example:` and `# domain:` comments count.
  Counterpart add(const std::string& api, const std::string& source, const std::string& library = "numpy");
  /// A campaign with a fixed seed; it gives the findings that are not explained.
  std::vector<Finding> fuzz(const std::vector<std::string>& apis, size_t cases, size_t workers = 2);

  Scratch scratch;
  Session session;
  Environment environment;
  CampaignResult campaign;
};

struct Ran {
  int status = 0;  ///< the exit status, or minus the signal
  std::string output;
  std::string errors;
};
Ran run(const std::vector<std::string>& command);

/// The folder of the build that this test is in.
std::string buildFolder();

}  // namespace dllens::test
