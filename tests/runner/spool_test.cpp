#include "core/runner/spool.h"

#include <sys/stat.h>
#include <unistd.h>

#include "core/runner/history.h"
#include "tests/support/support.h"

using namespace dllens;

class SpoolTest : public QObject {
  Q_OBJECT

 private slots:
  void bytesPassBothWaysAtEverySize() {
    for (const Spool& spool : {Spool(), Spool::mapped()}) {
      char letter = 'a';
      for (size_t size : {size_t{5}, Spool::kKept, 2 * Spool::kKept + 1, size_t{3}, Spool::kKept + 1, size_t{0}}) {
        const std::string request(size, ++letter);
        spool.write(request);
        std::string seen(size, '\0');
        QCOMPARE(pread(spool.descriptor(), seen.data(), size, 0), std::ssize(seen));
        QVERIFY(seen == request);

        spool.clear();
        const std::string reply(size, ++letter);
        QCOMPARE(::write(spool.descriptor(), reply.data(), size), std::ssize(reply));
        QVERIFY(spool.read() == reply);
        QCOMPARE(spool.tail(2), reply.substr(0, 2));
      }
      struct stat status {};
      QCOMPARE(fstat(spool.descriptor(), &status), 0);
      QVERIFY(static_cast<size_t>(status.st_blocks) * 512 <= Spool::kKept);
    }
  }

  void aChildCannotTakeAMappedSpoolAway() {
    const Spool spool = Spool::mapped();
    spool.write("kept");
    QVERIFY(ftruncate(spool.descriptor(), 0) != 0);
    QCOMPARE(spool.read(), std::string("kept"));
  }

  void historyHoldsTheLatestSmallCasesInOrder() {
    History history;
    std::vector<Case> small;
    for (const size_t size : {0, 1, 700, 3, 700, 2000, 10}) {
      std::vector<Case> batch{{{{"x", Tensor(DType::Int8, {History::kElements + 1})}}}};
      while (batch.size() <= size)
        batch.push_back(small.emplace_back(Case{{{"x", static_cast<double>(small.size())}}}));
      history.add(batch);
      QVERIFY(std::ranges::equal(history.cases(), std::span(small).last(std::min(small.size(), History::kCases))));
    }
  }
};

QTEST_GUILESS_MAIN(SpoolTest)
#include "spool_test.moc"
