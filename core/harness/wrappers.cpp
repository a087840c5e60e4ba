#include "core/harness/wrappers.h"

#include <fmt/core.h>

#include "core/model/files.h"
#include "core/model/python_source.h"
#include "core/model/text.h"
#include "core/model/tokens.h"
#include "core/runner/fork_server.h"

namespace dllens {
namespace {

/// A wrapped function's id is its own, this mark, and the wrapper's name. Workspaces hold such ids.
constexpr char kMark = '~';
constexpr const char* kUnwrapped = "plain";

std::optional<std::string> sourceOf(const std::string& wrapper, const Library& library) {
  if (!isIdentifier(wrapper)) return std::nullopt;
  for (const std::string& folder : {library.name, std::string(".")}) {
    const std::string file = fmt::format("{}/wrappers/{}/{}.py", resourceFolder(), folder, wrapper);
    std::error_code ignored;
    if (std::filesystem::exists(file, ignored)) return readText(file);
  }
  return std::nullopt;
}

double secondsAskedIn(const std::string& source) {
  for (const Statement& statement : statementsOf(source)) {
    for (const Directive& directive : statement.directives) {
      if (directive.key == "seconds") return std::strtod(directive.value.c_str(), nullptr);
    }
  }
  return 0;
}

/// The docstring and `from __future__` would be out of place in a report's script.
std::string withoutHead(const std::string& source) {
  constexpr std::string_view kLastOfHead = "from __future__ import annotations\n";
  const size_t at = source.find(kLastOfHead);
  return std::string(trimmed(at == std::string::npos ? source : source.substr(at + kLastOfHead.size())));
}

}  // namespace

Implementation theApi(std::shared_ptr<ForkServer> server) { return {.server = std::move(server), .isApi = true}; }

Implementation callOfApi(const Api& api, std::shared_ptr<ForkServer> server) {
  const std::string member = api.name.substr(api.name.rfind('.'));
  std::string call = api.name + "(*args, **kwargs)";
  if (api.form == Api::Form::Method) call = "args[0]" + member + "(*args[1:], **kwargs)";
  if (api.form == Api::Form::Property) call = "args[0]" + member;
  return {std::move(server),
          {.id = api.name + kMark + kUnwrapped,
           .api = api.name,
           .library = api.library,
           .origin = Origin::Catalog,
           .source = "def api(*args, **kwargs):\n    return " + call + "\n",
           .shipped = true}};
}

std::optional<Implementation> wrapped(Implementation inner, const std::string& wrapper) {
  const Library& library = inner.server->library();
  const bool isDevice = contains(wrapper, ":");
  const std::optional<std::string> source = sourceOf(isDevice ? "device" : wrapper, library);
  if (!source) return std::nullopt;

  const Function outer = lastFunctionOf(*source);
  const std::string function = lastFunctionOf(inner.code.source).name;
  std::string arguments = function;
  if (isDevice) {
    arguments += ", " + pythonString(wrapper);
    inner.device = wrapper;
  }
  if (outer.signature.find("convert") != nullptr) {
    if (!library.spellings.contains("convert")) return std::nullopt;
    arguments += ", lambda array: " + replaced(library.spellings.at("convert"), "{}", "array");
  }
  // The wrapped function stays the last that is defined, so its signature is the source's.
  inner.code.source = fmt::format("{}\n\n\n{}\n\n\n{} = {}({})\n", withoutHead(*source), trimmed(inner.code.source),
                                  function, outer.name, arguments);
  inner.code.id = replaced(inner.code.id, kMark + std::string(kUnwrapped), "") + kMark + wrapper;
  inner.code.wrapped = true;
  inner.leastSeconds = std::max(inner.leastSeconds, secondsAskedIn(*source));
  return inner;
}

std::optional<Implementation> implementationNamed(const std::string& id, const Api& api,
                                                  std::shared_ptr<ForkServer> server) {
  if (id.empty()) return theApi(std::move(server));
  if (!id.starts_with(api.name + kMark)) return std::nullopt;
  const std::string wrapper = id.substr(api.name.size() + 1);
  Implementation plain = callOfApi(api, std::move(server));
  return wrapper == kUnwrapped ? plain : wrapped(std::move(plain), wrapper);
}

std::unique_ptr<Runner> runnerOf(const Implementation& implementation, const Api& api, Limits limits) {
  limits.device = implementation.device;
  limits.caseSeconds = std::max(limits.caseSeconds, implementation.leastSeconds);
  if (implementation.isApi) return std::make_unique<Runner>(implementation.server, api, limits);
  return std::make_unique<Runner>(implementation.server, api, implementation.code, limits);
}

}  // namespace dllens
