#include "core/extraction/kernel_index.h"

#include <algorithm>
#include <set>

#include "core/model/codec.h"
#include "core/model/files.h"
#include "core/model/text.h"

namespace dllens {
namespace {

namespace fs = std::filesystem;

/// Raise it when the outline of the same files would change.
constexpr int kFormat = 6;
constexpr size_t kSourceLimit = size_t{16} << 20;
constexpr size_t kLoadedFiles = 96;
constexpr size_t kInheritance = 8;

/// Tests, and code for other devices and other kinds of tensor, have the same names as the kernels that run here.
bool isForElsewhere(const fs::path& path) {
  constexpr std::array kFolders{"cuda",      "hip",    "mps",  "xpu",        "vulkan",    "metal",
                                "cudnn",     "miopen", "test", "benchmarks", "fuzzing",   "mlir_generated",
                                "quantized", "nested", "mkl",  "compat",     "functorch", "templates"};
  const std::string stem = path.stem();
  return std::ranges::count(kFolders, stem) > 0 || stem.ends_with("_test") || stem.ends_with(".cu") ||
         stem.ends_with("_gpu") || stem.starts_with('.');
}

std::vector<std::string> sourcesIn(const std::vector<std::string>& places) {
  std::vector<std::string> files;
  for (const std::string& place : places) {
    std::error_code notFolder;
    std::set<std::string> below;
    fs::recursive_directory_iterator entry(place, fs::directory_options::skip_permission_denied, notFolder);
    if (fs::is_regular_file(place, notFolder)) below.insert(place);
    for (; entry != fs::recursive_directory_iterator(); entry.increment(notFolder)) {
      const std::string extension = entry->path().extension();
      if (isForElsewhere(entry->path())) {
        entry.disable_recursion_pending();
      } else if ((extension == ".cc" || extension == ".cpp" || extension == ".h") &&
                 entry->is_regular_file(notFolder)) {
        below.insert(entry->path());
      }
    }
    files.insert(files.end(), below.begin(), below.end());
  }
  return files;
}

std::string textOrNothing(const fs::path& path) try { return readBytes(path, kSourceLimit); } catch (const Error&) {
  return "";
}

/// Only the kernels' own headers define macros that make kernels. The framework's define the checks, which the rules
/// know by name.
Preprocessor::Headers headersUnder(std::vector<std::string> roots) {
  return [roots = std::move(roots)](const std::string& name) {
    const bool wanted = contains(name, "kernels/") || contains(name, "native/") || contains(name, "register_types");
    std::error_code ignored;
    for (size_t i = 0; wanted && !contains(name, "..") && i < roots.size(); ++i) {
      if (const fs::path path = roots[i] + "/" + name; fs::is_regular_file(path, ignored)) return textOrNothing(path);
    }
    return std::string();
  };
}

/// D stands for the name of a dimension, which no input here has.
std::string lettersOf(const std::vector<CppTokens>& parameters) {
  std::string letters;
  for (const CppTokens& parameter : parameters) {
    const auto has = [&](std::initializer_list<std::string_view> types) {
      return std::ranges::find_first_of(parameter, types, {}, &CppToken::text) != parameter.end();
    };
    if (has({"Dimname", "DimnameList"})) {
      letters += 'D';
    } else if (has({"Tensor"})) {
      letters += has({"optional", "vector", "*", "ArrayRef"}) ? '?' : 'T';
    } else if (has({"Scalar", "int64_t", "double", "bool", "IntArrayRef", "OptionalIntArrayRef", "SymInt",
                    "TensorList"})) {
      letters += 'n';
    } else {
      letters += '?';
    }
  }
  return letters;
}

void writeTexts(Writer& writer, const std::vector<std::string>& texts) { writer.text(join(texts, " ")); }

std::vector<std::string> readTexts(Reader& reader) {
  const std::string text = reader.text();
  return text.empty() ? std::vector<std::string>() : split(text, ' ');
}

}  // namespace

struct KernelIndex::Loaded {
  std::unique_ptr<Preprocessor::Output> output;
  Outline outline;
};

KernelIndex::KernelIndex(const std::vector<std::string>& places, std::vector<std::string> roots, std::string prelude,
                         const std::string& cacheFile, const Stop& stop)
    : files_(sourcesIn(places)), preprocessor_(prelude, headersUnder(std::move(roots))) {
  for (const std::string& file : files_) {
    std::error_code ignored;
    prelude += file + std::to_string(fs::file_size(file, ignored)) +
               std::to_string(fs::last_write_time(file, ignored).time_since_epoch().count());
  }
  const std::string stamp = std::to_string(kFormat) + " " + std::to_string(stableHash(prelude)) + "\n";
  try {
    const std::string cached = readBytes(cacheFile, size_t{1} << 30);
    if (!cached.starts_with(stamp)) throw Error("the sources have changed");
    decode(std::string_view(cached).substr(stamp.size()));
  } catch (const Error&) {
    functions_.clear();
    types_.clear();
    kernels_.clear();
    stubs_.clear();
    for (uint32_t file = 0; file < files_.size(); ++file) {
      stop.throwIfRequested();
      add(file);
    }
    try {
      if (!cacheFile.empty()) writeFile(cacheFile, stamp + encoded());
    } catch (const Error&) {
      // Without a cache the next start is slower, and no more.
    }
  }
  for (const Function& function : functions_) byName_.emplace(function.name, &function);
}

KernelIndex::~KernelIndex() = default;

void KernelIndex::add(uint32_t file) {
  const auto output = preprocessor_.run(textOrNothing(files_[file]));
  const CppTokens& tokens = output->tokens;
  Outline outline = outlineOf(tokens);
  uint32_t ordinal = 0;
  for (const Outline::Function& each : outline.functions) {
    std::set<std::string_view> callees;
    for (size_t at = each.open; at < each.close; ++at) {
      // The name before a variable's is that of its constructor.
      const bool constructs = at + 2 < each.close && tokens[at + 1].isName() && tokens[at + 2].is("(");
      if (tokens[at].isName() && (tokens[at + 1].is("(") || tokens[at + 1].is("<") || constructs))
        callees.insert(tokens[at].text);
    }
    functions_.push_back({each.name,
                          each.owner,
                          file,
                          ordinal++,
                          lettersOf(each.parameters),
                          static_cast<uint32_t>(each.close - each.open),
                          {callees.begin(), callees.end()}});
  }
  for (auto& [name, bases] : outline.bases) types_.emplace(name, Type{file, std::move(bases)});
  for (Outline::Kernel& kernel : outline.kernels) kernels_.push_back({std::move(kernel), file});
  stubs_.merge(outline.stubs);
}

std::string KernelIndex::encoded() const {
  Writer writer;
  for (size_t count : {functions_.size(), types_.size(), kernels_.size(), stubs_.size()})
    writer.number<uint64_t>(count);
  for (const Function& each : functions_) {
    writer.text(each.name);
    writer.text(each.owner);
    writer.number(each.file);
    writer.number(each.ordinal);
    writer.text(each.parameters);
    writer.number(each.tokens);
    writeTexts(writer, each.callees);
  }
  for (const auto& [name, type] : types_) {
    writer.text(name);
    writer.number(type.file);
    writeTexts(writer, type.bases);
  }
  for (const Kernel& each : kernels_) {
    std::vector<std::string> words{each.op, each.type};
    for (const auto& [attribute, type] : each.types) words.insert(words.end(), {attribute, type});
    writeTexts(writer, words);
    writer.number(each.file);
    writer.number(each.line);
  }
  for (const auto& [stub, function] : stubs_) {
    writer.text(stub);
    writer.text(function);
  }
  return std::move(writer.bytes());
}

void KernelIndex::decode(std::string_view bytes) {
  Reader reader(bytes);
  const auto number = [&] { return reader.number<uint32_t>(); };
  const auto file = [&] {
    const uint32_t index = number();
    return index < files_.size() ? index : throw Error("the index is damaged");
  };
  std::array<uint64_t, 4> counts{};
  for (uint64_t& count : counts) count = reader.number<uint64_t>();
  for (uint64_t i = 0; i < counts[0]; ++i)
    functions_.push_back({reader.text(), reader.text(), file(), number(), reader.text(), number(), readTexts(reader)});
  for (uint64_t i = 0; i < counts[1]; ++i) types_.insert({reader.text(), {file(), readTexts(reader)}});
  for (uint64_t i = 0; i < counts[2]; ++i) {
    std::vector<std::string> words = readTexts(reader);
    words.resize(std::max<size_t>(words.size(), 2));
    Kernel& kernel = kernels_.emplace_back(Kernel{{words[0], words[1]}, file()});
    kernel.line = reader.number<int>();
    for (size_t at = 2; at + 1 < words.size(); at += 2) kernel.types[words[at]] = words[at + 1];
  }
  for (uint64_t i = 0; i < counts[3]; ++i) stubs_.insert({reader.text(), reader.text()});
}

std::vector<const KernelIndex::Function*> KernelIndex::named(const std::string& name) const {
  std::vector<const Function*> all;
  for (auto [each, end] = byName_.equal_range(name); each != end; ++each) all.push_back(each->second);
  std::ranges::sort(all);
  return all;
}

const KernelIndex::Function* KernelIndex::find(const std::string& name, const std::string& owner,
                                               const std::string& arguments, const std::string& from) const {
  const std::vector<const Function*> all = named(name);
  const std::string_view stem = std::string_view(from).substr(0, from.rfind('.'));
  const auto likelihood = [&](const Function* each) {
    const std::string& file = files_[each->file];
    // A definition may leave its defaults to its declaration, so it may have more parameters than a call has arguments.
    const bool exact = each->parameters.size() == arguments.size();
    const auto suits = [](char given, char taken) {
      return taken != 'D' && (given == taken || given == '?' || taken == '?');
    };
    const bool typed = std::ranges::mismatch(arguments, each->parameters, suits).in1 == arguments.end();
    return std::tuple(each->parameters.size() >= arguments.size(), typed, file == from && exact, exact,
                      file.starts_with(stem), !contains(file, "sparse"), file.ends_with(".h"));
  };
  std::vector<std::string> owners{owner};
  for (size_t i = 0; i < std::min(owners.size(), kInheritance); ++i) {
    const Function* best = nullptr;
    for (const Function* each : all) {
      if (each->owner == owners[i] && (best == nullptr || likelihood(each) > likelihood(best))) best = each;
    }
    if (best != nullptr && best->parameters.size() >= arguments.size()) return best;
    if (const auto* bases = basesOf(owners[i])) owners.insert(owners.end(), bases->begin(), bases->end());
  }
  return nullptr;
}

const std::vector<std::string>* KernelIndex::basesOf(const std::string& type) const {
  const auto found = types_.find(type);
  return found == types_.end() ? nullptr : &found->second.bases;
}

std::vector<const KernelIndex::Kernel*> KernelIndex::kernelsOf(const std::string& op) const {
  std::vector<const Kernel*> all;
  for (const Kernel& kernel : kernels_) {
    if (kernel.op == op) all.push_back(&kernel);
  }
  return all;
}

std::string KernelIndex::behindStub(const std::string& name) const {
  const auto found = stubs_.find(name);
  return found == stubs_.end() ? "" : found->second;
}

const KernelIndex::Loaded& KernelIndex::load(uint32_t file) const {
  if (const auto found = loaded_.find(file); found != loaded_.end()) return *found->second;
  if (loaded_.size() >= kLoadedFiles) loaded_.clear();
  auto loaded = std::make_unique<Loaded>();
  loaded->output = preprocessor_.run(textOrNothing(files_[file]));
  loaded->outline = outlineOf(loaded->output->tokens);
  return *(loaded_[file] = std::move(loaded));
}

const Routine& KernelIndex::routineOf(const Function& function) const {
  const std::lock_guard lock(mutex_);
  const auto [entry, isNew] =
      routines_.try_emplace(&function, Routine{Language::Cpp, function.name, files_[function.file], function.owner});
  Routine& routine = entry->second;
  if (!isNew) return routine;
  const auto& [output, outline] = load(function.file);
  // The file may have changed since it was indexed.
  if (function.ordinal >= outline.functions.size() || outline.functions[function.ordinal].name != function.name)
    return routine;
  const Outline::Function& found = outline.functions[function.ordinal];
  for (const CppTokens& parameter : found.parameters) routine.parameters.parts.push_back(cppParameterOf(parameter));
  if (!found.initializers.empty()) routine.initializers = parseCpp(found.initializers);
  const auto tokens = output->tokens.begin();
  if (found.close > found.open)
    routine.body =
        parseCpp({tokens + static_cast<ptrdiff_t>(found.open) + 1, tokens + static_cast<ptrdiff_t>(found.close)});
  return routine;
}

const Node& KernelIndex::variablesOf(const std::string& owner, const std::string& file) const {
  static const Node kNone;
  uint32_t index = UINT32_MAX;
  if (owner.empty()) {
    index = static_cast<uint32_t>(std::ranges::find(files_, file) - files_.begin());
  } else if (const auto type = types_.find(owner); type != types_.end()) {
    index = type->second.file;
  }
  if (index >= files_.size()) return kNone;
  const std::lock_guard lock(mutex_);
  const auto [entry, isNew] = variables_.try_emplace({owner, index});
  if (!isNew) return entry->second;
  const auto& variables = load(index).outline.variables;
  if (const auto found = variables.find(owner); found != variables.end()) entry->second = parseCpp(found->second);
  return entry->second;
}

}  // namespace dllens
