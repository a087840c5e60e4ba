#include <QAbstractItemModelTester>

#include "core/triage/heat.h"
#include "tests/support/support.h"
#include "ui/models/api_model.h"
#include "ui/models/check_model.h"
#include "ui/models/finding_model.h"
#include "ui/models/job_model.h"
#include "ui/models/path_model.h"
#include "ui/models/step_model.h"
#include "ui/models/tensor_model.h"

using namespace dllens;
using namespace dllens::test;
using namespace dllens::ui;
using namespace std::string_literals;

class ModelsTest : public QObject {
  Q_OBJECT

 private slots:
  void apisAreGroupedAndFiltered() {
    const std::vector<Api> apis{{.name = "tf.math.cos"}, {.name = "tf.math.sin"}, {.name = "torch.sin"}};
    WorkspaceOverview overview;
    ApiModel model(overview, nullptr);
    auto* filter = new ApiFilter(&model);
    const QAbstractItemModelTester sourceTester(&model);
    const QAbstractItemModelTester filterTester(filter);
    model.setApis({&apis[0], &apis[1], &apis[2]});
    QCOMPARE(model.rowCount(), 2);
    QVERIFY(!model.indexOf("tf.math.tan").isValid());
    filter->setFilter("SIN math", ApiFilter::State::Any);
    QCOMPARE(filter->rowCount(), 1);
    QCOMPARE(filter->index(0, 0, filter->index(0, 0)).data(ApiModel::kNameRole), "tf.math.sin");

    filter->setFilter("", ApiFilter::State::WithFindings);
    QCOMPARE(filter->rowCount(), 0);
    overview.apis["torch.sin"].findings = 2;
    model.overviewChanged();
    QCOMPARE(filter->index(0, ApiModel::kFindings).data(), "2");
  }

  void pathsKeepTheirPlaceAndMarkAConflict() {
    std::string switched;
    PathModel model([&](const Constraint& constraint, bool) { switched = constraint.text; }, nullptr);
    const QAbstractItemModelTester tester(&model);
    Extraction extraction{.api = "f",
                          .paths = {{.constraints = {{"k > 0", Constraint::Kind::Branch}, {"k < 0"}}}},
                          .untranslated = {{"a.cc", 3, "Odd(k)"}}};
    model.setExtraction(extraction);
    QCOMPARE(model.index(0, 0).data(), "Path 1, API: k > 0");
    QCOMPARE(model.index(0, PathModel::kOrigin, model.index(1, 0)).data(), "a.cc:3");
    const QPersistentModelIndex status = model.index(1, PathModel::kStatus, model.index(0, 0));
    extraction.paths[0].constraints[1].status = Constraint::Status::Refuted;
    model.setExtraction(extraction);
    QCOMPARE(status.data(), "✕ refuted");
    model.setConflict(0, {0, 1});
    QCOMPARE(status.data(), "! conflicts");
    model.setData(status.sibling(1, 0), Qt::Unchecked, Qt::CheckStateRole);
    QCOMPARE(switched, "k < 0"s);
  }

  void aTimelineGrowsAndIsReplayed() {
    StepModel model;
    const QAbstractItemModelTester tester(&model);
    Synthesis run{.id = 1, .via = Via::Llm, .steps = {{.kind = Step::Kind::Sample, .round = 1}}};
    model.setRun(std::make_shared<Synthesis>(run));
    const QPersistentModelIndex first = model.index(0);
    run.steps.push_back({.kind = Step::Kind::Attempt, .round = 2, .iteration = 1});
    model.setRun(std::make_shared<Synthesis>(run));
    QVERIFY(first.isValid());
    QCOMPARE(model.index(1).data(), "Round 2, refinement 1");
    model.setRun(std::make_shared<Synthesis>(run), 1);
    QCOMPARE(model.rowCount(), 1);
  }

  void newFindingsAreInsertedWithoutLosingThePlace() {
    FindingModel model;
    const QAbstractItemModelTester tester(&model);
    const FindingSummary unclear{.id = 1, .api = "a", .reason = "<b>bold</b>"};
    model.setFindings({unclear}, {});
    const QPersistentModelIndex place = model.index(0);
    model.setFindings({{.id = 3, .rank = Rank::LikelyBug}, unclear, {.id = 2, .rank = Rank::Explained}}, {});
    QCOMPARE(model.rowCount(), 2);
    QCOMPARE(place.row(), 1);
    QVERIFY(place.data(Qt::ToolTipRole).toString().contains("&lt;b&gt;"));
    model.setFindings({unclear}, {.text = "absent"});
    QCOMPARE(model.rowCount(), 0);
  }

  void findingsOfOneCauseShareARow() {
    FindingModel model;
    const QAbstractItemModelTester tester(&model);
    const std::vector<FindingSummary> all{{.id = 4, .kind = FindingKind::Crash},
                                          {.id = 1, .api = "a", .group = "g"},
                                          {.id = 2},
                                          {.id = 3, .api = "b", .group = "g"}};
    model.setFindings(all, {});
    QCOMPARE(model.rowCount(), 3);
    QCOMPARE(model.membersAt(model.indexOf(3).row()).size(), 2U);
    model.setFindings(all, {.kind = FindingKind::IncorrectResult, .grouped = false});
    QCOMPARE(model.indexOf(3).row(), 2);
  }

  void oneDifferenceAmongAMillionShowsInTheHeatMap() {
    const Tensor right(DType::Float32, {1000, 1000});
    Tensor wrong = right;
    wrong.set(999998, Scalar::ofReal(1));
    const Heat heat = heatOf(wrong, right, DType::Float32);
    QVERIFY(heat.differing == 1 && heat.cells.size() < 2000);
    QCOMPARE(heat.cells.back().first, 999998U);
  }

  void differingCellsAreMarkedAndNotOnlyColoured() {
    TensorModel model;
    const QAbstractItemModelTester tester(&model);
    model.setTensors(asTensor(parseValue("int8([[[1, 2]], [[3, 4]]])")),
                     asTensor(parseValue("int64([[[1, 2]], [[3, 5]]])")), DType::Float64);
    QCOMPARE(model.index(1, 0).data(), "3");
    QCOMPARE(model.indexOfElement(3).data(), "≠ 4");
    QCOMPARE(model.headerData(1, Qt::Vertical, Qt::DisplayRole), "1,0");
  }

  void failingChecksAndNewJobsComeFirst() {
    CheckModel checks;
    JobModel jobs;
    const QAbstractItemModelTester checkTester(&checks);
    const QAbstractItemModelTester jobTester(&jobs);
    const Outcome returned{Outcome::Status::Returned};
    checks.setChecks(
        {{{}, returned, returned, Check::Result::Agrees}, {{}, returned, returned, Check::Result::Fails, "why"}});
    QCOMPARE(checks.index(0, CheckModel::kCounterpart).data(), "why");
    jobs.setJobs({{1, "old"}});
    jobs.setJobs({{1, "old"}, {2, "new", JobState::Running, {{3000, 1500}, "api", 0.5, 2}}});
    QCOMPARE(jobs.index(0, JobModel::kRate).data(), "1,500");
    QCOMPARE(jobs.index(0, JobModel::kValid).data(), "50%");
  }
};

QTEST_GUILESS_MAIN(ModelsTest)
#include "models_test.moc"
