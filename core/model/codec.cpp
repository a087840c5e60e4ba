#include "core/model/codec.h"

#include <algorithm>

#include "core/model/error.h"

namespace dllens {
namespace {

enum class Tag : uint8_t {
  None,
  False,
  True,
  Integer,
  Float,
  Complex,
  String,
  DType,
  Tensor,
  List,
  Tuple,
  Opaque,
  Alias,
  Composite,
  Constant
};

uint64_t mix(uint64_t x) {
  x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93ULL;
  x = (x ^ (x >> 32)) * 0xd6e8feb86659fd93ULL;
  return x ^ (x >> 32);
}

}  // namespace

void Writer::text(std::string_view text) {
  number(static_cast<uint32_t>(text.size()));
  bytes_ += text;
}

void Writer::tensor(const Tensor& tensor) {
  if (!tensor.isPlain()) {
    number(Tag::Composite);
    number(tensor.composite().kind);
    number(static_cast<uint32_t>(tensor.composite().lengths.size()));
    for (int64_t length : tensor.composite().lengths) number(length);
    number(static_cast<uint32_t>(tensor.words().size()));
    for (const std::string& word : tensor.words()) text(word);
  }
  number(Tag::Tensor);
  number(tensor.dtype());
  number(tensor.layout().kind);
  number(static_cast<uint8_t>(tensor.rank()));
  for (int64_t size : tensor.shape()) number(size);
  for (int64_t stride : tensor.layout().strides) number(stride);
  bytes_ += tensor.bytes();
}

void Writer::value(const Value& value) {
  if (const auto* array = value.get<Tensor>()) {
    tensor(*array);
  } else if (const auto* flag = value.get<bool>()) {
    number(*flag ? Tag::True : Tag::False);
  } else if (const auto* integer = value.get<Int128>()) {
    number(Tag::Integer);
    number(*integer);
  } else if (const auto* real = value.get<double>()) {
    number(Tag::Float);
    number(*real);
  } else if (const auto* complex = value.get<Complex>()) {
    number(Tag::Complex);
    number(complex->real);
    number(complex->imag);
  } else if (const auto* string = value.get<std::string>()) {
    number(Tag::String);
    text(*string);
  } else if (const auto* dtype = value.get<DType>()) {
    number(Tag::DType);
    number(*dtype);
  } else if (const auto* sequence = value.get<Sequence>()) {
    number(sequence->tuple ? Tag::Tuple : Tag::List);
    number(static_cast<uint32_t>(sequence->items.size()));
    for (const Value& item : sequence->items) this->value(item);
  } else if (const auto* opaque = value.get<Opaque>()) {
    number(Tag::Opaque);
    text(opaque->description);
  } else if (const auto* alias = value.get<Alias>()) {
    number(Tag::Alias);
    text(alias->argument);
  } else if (const auto* constant = value.get<Constant>()) {
    number(Tag::Constant);
    text(constant->name);
  } else {
    number(Tag::None);
  }
}

void Writer::input(const Case& input) {
  number(static_cast<uint32_t>(input.arguments.size()));
  for (const Argument& argument : input.arguments) {
    text(argument.name);
    value(argument.value);
  }
}

std::string_view Reader::take(size_t count) {
  if (count > rest_.size()) throw Error("binary data ends early");
  const std::string_view taken = rest_.substr(0, count);
  rest_.remove_prefix(count);
  return taken;
}

uint8_t Reader::byteUpTo(uint8_t last) {
  const auto byte = number<uint8_t>();
  if (byte > last) throw Error("binary data holds the unknown code " + std::to_string(byte));
  return byte;
}

std::string Reader::text() { return std::string(take(number<uint32_t>())); }

Tensor Reader::tensor() {
  const DType dtype = choice(kAllDTypes.back());
  Layout layout{choice(Layout::Kind::Neg), {}};
  Shape shape(number<uint8_t>());
  for (int64_t& size : shape) size = number<int64_t>();
  if (layout.kind == Layout::Kind::Strided) layout.strides.resize(shape.size());
  for (int64_t& stride : layout.strides) stride = number<int64_t>();
  const std::string_view bits = take(elementCount(shape) * itemSize(dtype));
  Tensor result = Tensor::ofBytes(dtype, std::move(shape), bits);
  result.setLayout(std::move(layout));
  return result;
}

Tensor Reader::composite() {
  Composite composite{choice(Composite::Kind::Handle), {}};
  for (auto count = number<uint32_t>(); count > 0; --count) composite.lengths.push_back(number<int64_t>());
  std::vector<std::string> words;
  for (auto count = number<uint32_t>(); count > 0; --count) words.push_back(text());
  if (number<Tag>() != Tag::Tensor) throw Error("a composite value lacks its tensor");
  Tensor result = tensor();
  result.setComposite(std::move(composite));
  if (!words.empty()) result.setWords(std::move(words));
  return result;
}

Constant Reader::constant() {
  Constant result{text()};
  if (!namesAConstant(result.name)) throw Error("binary data holds a constant with no proper name");
  return result;
}

Value Reader::nested(int depth) {
  if (depth > kNestingLimit) throw Error("a value is nested too deeply");
  const Tag tag = choice(Tag::Constant);
  switch (tag) {
    case Tag::None: return {};
    case Tag::False: return false;
    case Tag::True: return true;
    case Tag::Integer: return number<Int128>();
    case Tag::Float: return number<double>();
    case Tag::Complex: return Complex{number<double>(), number<double>()};
    case Tag::String: return text();
    case Tag::DType: return choice(kAllDTypes.back());
    case Tag::Tensor: return tensor();
    case Tag::Opaque: return Opaque{text()};
    case Tag::Alias: return Alias{text()};
    case Tag::Composite: return composite();
    case Tag::Constant: return constant();
    case Tag::List:
    case Tag::Tuple: break;
  }
  Sequence sequence{{}, tag == Tag::Tuple};
  const auto count = number<uint32_t>();
  if (count > (1U << 20)) throw Error("a list has more than a million items");
  for (uint32_t i = 0; i < count; ++i) sequence.items.push_back(nested(depth + 1));
  return sequence;
}

Case Reader::input() {
  Case result;
  for (auto count = number<uint32_t>(); count > 0; --count) result.arguments.push_back({text(), value()});
  return result;
}

std::string encode(const Value& value) {
  Writer writer;
  writer.value(value);
  return std::move(writer.bytes());
}

std::string encode(const Case& input) {
  Writer writer;
  writer.input(input);
  return std::move(writer.bytes());
}

uint64_t stableHash(std::string_view bytes) {
  uint64_t hash = mix(bytes.size() + 1);
  for (size_t at = 0; at < bytes.size(); at += 8) {
    uint64_t word = 0;
    // A copy of a constant length is one load.
    if (at + 8 <= bytes.size()) {
      std::memcpy(&word, bytes.data() + at, 8);
    } else {
      std::memcpy(&word, bytes.data() + at, bytes.size() - at);
    }
    hash = mix(hash ^ word) + 0x9e3779b97f4a7c15ULL;
  }
  return mix(hash);
}

}  // namespace dllens
