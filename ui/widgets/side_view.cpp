#include "ui/widgets/side_view.h"

#include <QHeaderView>
#include <QPlainTextEdit>
#include <QScrollBar>
#include <QTableView>

#include "core/model/literal.h"
#include "core/model/text.h"
#include "ui/models/tensor_model.h"
#include "ui/text.h"
#include "ui/widgets/basics.h"
#include "ui/widgets/code_editor.h"

namespace dllens::ui {
namespace {

std::optional<Tensor> leafOf(const Outcome* outcome, size_t leaf) {
  if (outcome == nullptr || !outcome->returned()) return std::nullopt;
  const auto leaves = leavesOf(outcome->value);
  return leaf < leaves.size() ? asTensor(*leaves[leaf]) : std::nullopt;
}

}  // namespace

SideView::SideView(Tone tone, bool editable)
    : tone_(tone),
      name_(new Badge),
      suspect_(new Badge),
      type_(label({}, "muted")),
      model_(new TensorModel(this)),
      grid_(new QTableView),
      text_(textPane()),
      source_(new CodeEditor(editable)) {
  setProperty("card", true);
  grid_->setModel(model_);
  grid_->setFont(codeFont());
  grid_->setMinimumHeight(40);
  grid_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 10);
  grid_->horizontalHeader()->setResizeContentsPrecision(50);
  type_->setMinimumWidth(20);
  QHBoxLayout* top = row({name_, suspect_, nullptr, type_});
  top->setContentsMargins(6, 5, 8, 3);
  QVBoxLayout* layout = column(this, 1, 2);
  layout->addLayout(top);
  layout->addWidget(grid_, 1);
  layout->addWidget(text_, 1);
  layout->addWidget(source_, 1);
}

void SideView::follow(const SideView& other) {
  connect(other.grid_->verticalScrollBar(), &QScrollBar::valueChanged, grid_->verticalScrollBar(),
          &QScrollBar::setValue);
  connect(other.grid_->horizontalScrollBar(), &QScrollBar::valueChanged, grid_->horizontalScrollBar(),
          &QScrollBar::setValue);
}

void SideView::showElement(size_t element) {
  grid_->setCurrentIndex(model_->indexOfElement(element));
  grid_->scrollTo(model_->indexOfElement(element), QAbstractItemView::PositionAtCenter);
}

void SideView::showSide(const QString& title, const QString& source, const Outcome& own, const Outcome* other,
                        Precision precision, bool suspected) {
  name_->set(title, tone_);
  suspect_->set(suspected ? "suspect" : "", Tone::Danger);
  if (source_->text() != source) source_->showSource(source);
  const bool compared = own.returned() && other != nullptr && other->returned();
  const Difference difference = (compared ? compare(own.value, other->value, precision) : std::nullopt)
                                    .value_or(Difference{Difference::Kind::Shape});
  const size_t outputs = leavesOf(own.value).size();
  const bool whole = difference.kind == Difference::Kind::Structure || (!compared && outputs > 1);
  const auto tensor = whole ? std::nullopt : leafOf(&own, difference.leaf);
  model_->setTensors(tensor, leafOf(other, difference.leaf), precision);

  const QString place = outputs > 1 ? QString("output %1 of %2: ").arg(difference.leaf + 1).arg(outputs) : "";
  const Composite::Kind kind = tensor ? tensor->composite().kind : Composite::Kind::Dense;
  const QString composite = kind == Composite::Kind::Dense ? "" : qt(nameOf(kind)) + " ";
  type_->setText(tensor ? place + composite + qt(tensor->typeName()) + " " + qt(toText(tensor->shape())) : "");
  const bool asGrid = tensor && tensor->size() > 0;
  grid_->setVisible(asGrid);
  text_->setVisible(!asGrid);
  // Alone, a side is one line of code, and often a long trace.
  static_cast<QBoxLayout*>(layout())->setStretchFactor(text_, other == nullptr ? 4 : 1);
  if (asGrid) {
    grid_->horizontalHeader()->setVisible(tensor->rank() > 1);
    grid_->verticalHeader()->setVisible(tensor->rank() > 0);
    grid_->horizontalHeader()->setStretchLastSection(tensor->rank() < 2);
    if (model_->columnCount() <= 256) grid_->resizeColumnsToContents();
    grid_->scrollTo(model_->indexOfElement(difference.index));
  } else if (own.raised()) {
    text_->setPlainText(qt(own.error + ": " + own.message));
  } else {
    text_->setPlainText(own.ran() ? qt(trimmed(summaryOf(own) + "\n" + own.message)) : "Not run on this input.");
  }
}

}  // namespace dllens::ui
