#include "ui/panels/finding_tools.h"

#include <QClipboard>
#include <QDesktopServices>
#include <QFileDialog>
#include <QGuiApplication>
#include <QLineEdit>
#include <QMenu>
#include <QUrl>

#include "core/model/text.h"
#include "core/session/findings/repair.h"
#include "core/session/findings/replay.h"
#include "core/session/findings/reporting.h"
#include "core/session/json/campaign_export.h"
#include "ui/panels/finding_view.h"
#include "ui/text.h"
#include "ui/widgets/basics.h"

namespace dllens::ui {
namespace {

QString chooseCampaignFile(QWidget* parent) {
  QString kind;
  const QString file = QFileDialog::getSaveFileName(
      parent, "Export the latest campaign", {},
      "Web page (*.html);;JSON (*.json);;CSV (*.csv);;SARIF (*.sarif);;JUnit (*.xml)", &kind);
  return file.isEmpty() || !QFileInfo(file).suffix().isEmpty() ? file : file + kind.section('*', 1).chopped(1);
}

}  // namespace

FindingTools::FindingTools(Backend& backend, FindingView& view, Banner& banner, Hooks hooks)
    : backend_(backend),
      view_(view),
      banner_(banner),
      hooks_(std::move(hooks)),
      narrow_(action(this, "narrow", "&Narrow domain", {}, [this] { propose(); })),
      accept_(action(this, "acceptDomain", "Accept", {}, [this] { accept(); })),
      repair_(action(this, "repair", "Re&pair", {}, [this] { hooks_.repair(*view_.finding()); })),
      copy_(action(this, "copyReport", "&Copy report", QKeySequence("Ctrl+Shift+C"), [this] { report(true); })),
      export_(action(this, "export", "&Export report", QKeySequence("Ctrl+E"), [this] { report(false); })),
      exportCampaign_(action(this, "exportCampaign", "Export the latest ca&mpaign…", {},
                             [this] { exportCampaign(chooseCampaignFile(this)); })),
      recheck_(new QMenu("Rechec&k in", this)),
      proposal_(card()),
      constraint_(new QLineEdit),
      effect_(paragraph({}, "muted")) {
  narrow_->setToolTip("Propose a constraint under which the counterpart holds");
  repair_->setToolTip("Synthesize a counterpart that is also right on this input, by the Synthesis panel's route");
  recheck_->setObjectName("recheckMenu");
  constraint_->setObjectName("proposedDomain");
  constraint_->setFont(codeFont());
  QVBoxLayout* inner = column(proposal_, 6, 4);
  inner->addLayout(row({label("It holds where"), constraint_, buttonFor(accept_, true),
                        button("Dismiss", [this] { proposal_->hide(); })}));
  inner->addWidget(effect_);
  proposal_->hide();
  auto* recheck = new QPushButton("Recheck in");
  recheck->setMenu(recheck_);
  recheck->setToolTip("Run the selected findings in an environment, such as a nightly's");
  QVBoxLayout* layout = column(this, 0);
  layout->addWidget(proposal_);
  layout->addLayout(
      row({buttonFor(narrow_), buttonFor(repair_), recheck, nullptr, buttonFor(copy_), buttonFor(export_, true)}));

  connect(constraint_, &QLineEdit::returnPressed, this, &FindingTools::accept);
  connect(recheck_, &QMenu::aboutToShow, this, &FindingTools::listEnvironments);
  connect(&view, &FindingView::presented, this, [this] { follow(id_); });
  connect(&backend, &Backend::overviewChanged, &view, &FindingView::loadHistory);
}

void FindingTools::follow(int64_t id) {
  if (std::exchange(id_, id) != id) {
    latestProposal_.next();
    proposal_->hide();
  }
  const bool shown = view_.finding() && view_.finding()->id == id;
  for (QAction* each : {copy_, export_, recheck_->menuAction()}) each->setEnabled(shown);
  for (QAction* each : {narrow_, repair_}) each->setEnabled(shown && isRepairable(*view_.finding()));
  if (shown && std::exchange(toExport_, 0) == id) export_->trigger();
}

void FindingTools::exportWhenShown(int64_t id) {
  toExport_ = id;
  follow(id_);
}

void FindingTools::addEditActionsTo(QMenu& menu) const { menu.addActions({narrow_, repair_, recheck_->menuAction()}); }
void FindingTools::addFileActionsTo(QMenu& menu) const { menu.addActions({copy_, export_, exportCampaign_}); }

Backend::Failed FindingTools::saying(const QString& start) {
  return [this, start](const QString& message) { banner_.say(Tone::Danger, start + ": " + message); };
}

void FindingTools::propose() {
  banner_.say(Tone::Neutral, "Trying inputs around this one…");
  const auto work = [&session = backend_.session(), environment = backend_.environment(), finding = view_.finding()](
                        const Stop& stop) { return proposeNarrowing(session, environment, *finding, stop); };
  const auto show = [this, isLatest = latestProposal_.next()](const Narrowing& narrowing) {
    if (!isLatest()) return;
    banner_.hide();
    constraint_->setText(qt(narrowing.constraint));
    effect_->setText(qt(trimmed("That " + effectOf(narrowing) + ". " + warningAgainstNarrowing(*view_.finding()))));
    proposal_->show();
  };
  backend_.ask(work, show, saying("No domain is proposed"));
}

void FindingTools::accept() {
  const auto work = [&session = backend_.session(), environment = backend_.environment(), finding = view_.finding(),
                     constraint = constraint_->text().toStdString()](const Stop& stop) {
    return acceptNarrowing(session, environment, *finding, constraint, stop);
  };
  const auto done = [this](const Counterpart& narrowed) {
    proposal_->hide();
    backend_.refresh();
    banner_.say(Tone::Good, qt("The domain of " + narrowed.id + " is now: " + narrowed.domain));
  };
  backend_.ask(work, done, saying("The domain is unchanged"));
}

void FindingTools::listEnvironments() {
  recheck_->clear();
  for (const std::string& name : backend_.overview().environments)
    recheck_->addAction(qt(replaced(name, "&", "&&")), this, [this, name] { recheck(name); });
}

void FindingTools::recheck(const std::string& environment) {
  const std::vector<int64_t> ids = hooks_.selected();
  if (ids.empty()) return;
  backend_.submit(
      "Recheck " + counted(ids.size(), "finding") + " in " + environment,
      [&session = backend_.session(), environment, ids](Monitor& monitor) {
        for (const Recheck& each : recheckFindings(session, session.environment(environment), ids, monitor)) {
          if (ids.size() == 1 && !each.reproduces) throw Error(each.skipped);
          monitor.log("#" + std::to_string(each.id) + " " + each.api + " is " + each.outcome());
        }
      });
}

void FindingTools::report(bool toClipboard) {
  banner_.say(Tone::Neutral, "Running repro.py…");
  const auto work = [&session = backend_.session(), shown = view_.finding(), note = hooks_.note(),
                     toClipboard](const Stop& stop) {
    Finding finding = *shown;
    finding.note = note;
    const std::string folder = reportFolderOf(session, finding);
    return std::pair(toClipboard ? draftReport(session, finding, stop) : exportReport(session, finding, folder, stop),
                     qt(folder));
  };
  const auto done = [this, toClipboard](const std::pair<Draft, QString>& result) {
    const Tone tone = result.first.reproduces.value_or(false) ? Tone::Good : Tone::Warning;
    const QString check = qt(result.first.check);
    if (toClipboard) {
      QGuiApplication::clipboard()->setText(qt(result.first.report));
      return banner_.say(tone, check + " The report is on the clipboard.");
    }
    emit backend_.reportWritten();
    banner_.say(tone, check + " The report is in " + fromHome(result.second), "Open folder",
                [folder = result.second] { QDesktopServices::openUrl(QUrl::fromLocalFile(folder)); });
  };
  backend_.ask(work, done, saying("The report was not written"));
}

void FindingTools::exportCampaign(const QString& file) {
  if (file.isEmpty()) return;
  backend_.ask([&workspace = backend_.session().workspace(),
                file](const Stop&) { return dllens::exportCampaign(workspace, 0, file.toStdString()); },
               [this, file](const ExportedCampaign& done) {
                 emit backend_.notice(QString("Wrote campaign %1, with ").arg(done.id) +
                                      qt(counted(done.findings, "finding")) + ", to " + file);
               });
}

}  // namespace dllens::ui
