#include "ui/widgets/version_table.h"

#include <QHeaderView>
#include <algorithm>

#include "ui/text.h"
#include "ui/widgets/basics.h"

namespace dllens::ui {

VersionTable::VersionTable(const Libraries& libraries, const QString& firstTitle) : placeholder_(label({}, "muted")) {
  for (const Library& library : libraries.all()) libraries_.push_back(&library);
  std::ranges::stable_sort(libraries_, std::greater(), &Library::tested);
  QStringList titles{firstTitle, "Interpreter"};
  for (const Library* library : libraries_) titles.append(qt(library->title));
  setHeaderLabels(titles);
  setRootIsDecorated(false);
  setAllColumnsShowFocus(true);
  setTextElideMode(Qt::ElideMiddle);
  setMinimumHeight(76);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
  header()->setStretchLastSection(false);
  header()->setMinimumSectionSize(fontMetrics().horizontalAdvance("TensorFlow") + 24);
  header()->setSectionResizeMode(QHeaderView::ResizeToContents);
  header()->setSectionResizeMode(1, QHeaderView::Stretch);
  column(viewport(), 4)->addWidget(placeholder_, 0, Qt::AlignCenter);
}

void VersionTable::clearAndSay(const QString& words) {
  clear();
  placeholder_->setText(words);
  placeholder_->show();
}

void VersionTable::add(const QString& name, const std::string& python,
                       const std::map<std::string, std::string>& versions, const std::string& problem) {
  QStringList cells{name, fromHome(qt(python))};
  for (const Library* library : libraries_) {
    const auto version = versions.find(library->name);
    const QString lack = library->needs.empty() ? "none" : "no " + qt(library->needs);
    if (version != versions.end()) {
      cells.append(qt(version->second));
    } else {
      cells.append(problem.empty() ? lack : "");
    }
  }
  if (!problem.empty() && cells.size() > 2) cells[2] = "not usable";
  auto* item = new QTreeWidgetItem(this, cells);
  for (int i = 0; i < cells.size(); ++i) item->setToolTip(i, plainTip(qt(problem.empty() ? python : problem)));
  placeholder_->hide();
}

}  // namespace dllens::ui
