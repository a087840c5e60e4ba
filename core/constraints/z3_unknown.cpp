#include <algorithm>

#include "core/constraints/z3_terms.h"
#include "core/model/error.h"
#include "core/model/literal.h"

namespace dllens::smt {
namespace {

constexpr size_t kSolvedTensors = 3;
constexpr size_t kLargestSolvedTensor = size_t{1} << 20;
constexpr int kDTypeCount = kAllDTypes.size();

Node between(const Node& value, const Node& low, const Node& high) { return low <= value && value <= high; }

void declareArray(Term& term, const std::string& name, size_t axes, size_t elements, bool real, const Problem& problem,
                  z3::expr_vector& natural) {
  z3::context& context = term.rank.ctx();
  term.text = context.int_const((name + ".dtype").c_str());
  term.rank = axes == 0 ? context.int_val(0) : context.int_const((name + ".ndims").c_str());
  natural.push_back(term.text >= 0 && term.rank >= 0 && term.rank <= static_cast<int>(axes));
  for (size_t axis = 0; axis < axes; ++axis) {
    const Node size = context.int_const((name + ".shape[" + std::to_string(axis) + "]").c_str());
    natural.push_back(
        z3::ite(term.rank > static_cast<int>(axis),
                between(size, context.int_val(problem.smallestSize), context.int_val(problem.largestSize)), size == 1));
    term.sizes.push_back(size);
  }
  term.elements.clear();
  for (size_t i = 0; i < elements; ++i) {
    const std::string element = name + "[" + std::to_string(i) + "]";
    term.elements.push_back(real ? context.real_const(element.c_str()) : context.int_const(element.c_str()));
  }
}

/// The elements are whole numbers within the limits of a dtype.
Node heldBy(const Term& term, DType dtype) {
  z3::context& context = term.rank.ctx();
  Node all = context.bool_val(true);
  for (const Node& element : term.elements) {
    all = both(all, between(element, numeral(context, Scalar::ofInteger(lowestOf(dtype))),
                            numeral(context, Scalar::ofInteger(highestOf(dtype)))));
    if (element.is_real()) all = both(all, z3::is_int(element));
  }
  return all;
}

Node isWellTyped(const Term& tensor) {
  Node all = tensor.text < kDTypeCount;
  for (DType dtype : kAllDTypes) {
    if (!isInexact(dtype)) all = all && z3::implies(tensor.text == static_cast<int>(dtype), heldBy(tensor, dtype));
  }
  return all;
}

Scalar scalarIn(const z3::model& model, const Node& term) {
  const Node value = model.eval(term, true);
  std::string text;
  if (!value.is_numeral(text)) throw Error("the solver chose an irrational number");
  if (text.find('/') == std::string::npos && text.size() < 30) return parseValue(text).scalar().value_or(Scalar{});
  return Scalar::ofReal(Z3_get_numeral_double(value.ctx(), value));
}

int64_t integerIn(const z3::model& model, const Node& term) {
  int64_t value = 0;
  return model.eval(term, true).is_numeral_i64(value) ? value : static_cast<int64_t>(scalarIn(model, term).integer);
}

Tensor tensorIn(const z3::model& model, const Term& term) {
  Shape shape;
  for (int64_t axis = 0, rank = integerIn(model, term.rank); axis < rank; ++axis)
    shape.push_back(integerIn(model, term.size(axis)));
  if (elementCount(shape) > kLargestSolvedTensor) throw Error("the solver chose a very large tensor");
  Tensor tensor(static_cast<DType>(integerIn(model, term.text)), shape);
  Scalar value;
  for (size_t i = 0; i < tensor.size() && !term.elements[0].is_numeral(); ++i) {
    if (i < term.elements.size()) value = scalarIn(model, term.elements[i]);
    tensor.set(i, value);
  }
  return tensor;
}

void pinArray(const Term& term, const Tensor& array, bool typed, std::vector<Node>& pins) {
  z3::context& context = term.rank.ctx();
  if (typed) pins.push_back(term.text == static_cast<int>(array.dtype()));
  pins.push_back(equals(term.rank, context.int_val(array.rank())));
  for (size_t axis = 0; axis < std::min(array.rank(), term.sizes.size()); ++axis) {
    pins.push_back(term.sizes[axis] == context.int_val(array.shape()[axis]));
  }
  // The values of a larger tensor are filled in afterwards.
  if (typed && (array.size() > kSolvedElements || term.elements[0].is_numeral() || !isInteger(array.dtype()))) return;
  for (size_t i = 0; i < std::min(array.size(), term.elements.size()); ++i) {
    if (array.at(i).isFinite()) pins.push_back(equals(term.elements[i], numeral(context, array.at(i))));
  }
}

}  // namespace

Unknown::Unknown(z3::context& context, const Variable& variable, const Problem& problem, z3::expr_vector& natural)
    : kinds_(variable.kinds), kind_(context.int_const((variable.name + ".kind").c_str())), term_(context) {
  using enum ArgKind;
  if (kinds_.size() == 1) kind_ = context.int_val(static_cast<int>(kinds_[0]));
  Node allowed = context.bool_val(false);
  for (ArgKind kind : kinds_) allowed = either(allowed, is(kind));
  natural.push_back(allowed);

  const Node scalar = either(is(Bool), either(is(Int), is(Float)));
  const Node list = either(is(IntList), is(FloatList));
  size_t axes = 0;
  if (!is(Tensor).is_false()) {
    axes = kSolvedRank;
  } else if (!either(list, is(TensorList)).is_false()) {
    axes = 1;
  }
  const bool real = variable.fractions || !either(is(Float), is(FloatList)).is_false();
  declareArray(term_, variable.name, axes, axes == 0 ? 1 : kSolvedElements, real, problem, natural);
  if (!variable.elements && either(scalar, list).is_false()) term_.elements.assign(1, context.int_val(0));
  term_.isNone = is(ArgKind::Unknown);
  term_.isText = either(is(String), is(DType));
  term_.isNumeric = either(is(Tensor), either(scalar, list));
  term_.isTensors = is(TensorList);
  term_.hasDType = either(either(is(Tensor), is(DType)), both(is(String), term_.text < kDTypeCount));

  const auto when = [&](const Node& kind, const auto& rule) {
    if (!kind.is_false()) natural.push_back(either(no(kind), rule()));
  };
  when(scalar, [&] { return term_.rank == 0; });
  when(list, [&] { return term_.rank == 1 && term_.size(0) <= static_cast<int>(kSolvedElements); });
  when(is(Bool), [&] { return heldBy(term_, dllens::DType::Bool); });
  when(either(is(Int), is(IntList)), [&] { return heldBy(term_, dllens::DType::Int64); });
  when(is(DType), [&] { return term_.text < kDTypeCount; });
  when(is(Tensor), [&] { return term_.elements[0].is_numeral() ? term_.text < kDTypeCount : isWellTyped(term_); });
  when(is(TensorList), [&] {
    for (size_t i = 0; i < kSolvedTensors; ++i) {
      Term& item = term_.tensors.emplace_back(context);
      declareArray(item, variable.name + "#" + std::to_string(i), kSolvedRank, kSolvedElements, real, problem, natural);
      natural.push_back(isWellTyped(item));
    }
    return term_.rank == 1 && term_.size(0) >= 1 && term_.size(0) <= static_cast<int>(kSolvedTensors);
  });
}

Node Unknown::is(ArgKind kind) const {
  if (std::ranges::count(kinds_, kind) == 0) return kind_.ctx().bool_val(false);
  return equals(kind_, kind_.ctx().int_val(static_cast<int>(kind)));
}

void Unknown::pinsTo(const Value& value, Texts& texts, std::vector<Node>& pins) const {
  const ArgKind kind = kindOf(value);
  if (kinds_.size() > 1) pins.push_back(is(kind));
  if (kind == ArgKind::String) {
    pins.push_back(term_.text == texts.codeOf(*value.get<std::string>()));
  } else if (kind == ArgKind::DType) {
    pins.push_back(term_.text == static_cast<int>(*value.get<DType>()));
  } else if (kind == ArgKind::TensorList) {
    const auto items = tensorsOf(value);
    pins.push_back(term_.size(0) == static_cast<int>(items.size()));
    for (size_t i = 0; i < std::min(items.size(), term_.tensors.size()); ++i)
      pinArray(term_.tensors[i], *items[i], true, pins);
  } else if (const auto array = asTensor(value)) {
    pinArray(term_, *array, kind == ArgKind::Tensor, pins);
  }
}

Value Unknown::valueIn(const z3::model& model, const Texts& texts) const {
  const auto kind = static_cast<ArgKind>(integerIn(model, kind_));
  const auto item = [&](size_t i) -> Value {
    if (kind == ArgKind::TensorList) return tensorIn(model, term_.tensors[i]);
    const Scalar number = scalarIn(model, term_.element(i));
    if (kind == ArgKind::Bool) return !number.isZero();
    return kind == ArgKind::Int || kind == ArgKind::IntList ? Value(number.integer) : Value(number.real);
  };
  if (kind == ArgKind::Unknown) return {};
  if (kind == ArgKind::Tensor) return tensorIn(model, term_);
  if (kind == ArgKind::String) return texts.textOf(integerIn(model, term_.text));
  if (kind == ArgKind::DType) return static_cast<DType>(integerIn(model, term_.text));
  if (kind < ArgKind::IntList) return item(0);
  Sequence list;
  for (int64_t i = 0, length = integerIn(model, term_.size(0)); i < length; ++i) list.items.push_back(item(i));
  return list;
}

}  // namespace dllens::smt
