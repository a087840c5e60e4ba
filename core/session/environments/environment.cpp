#include "core/session/environments/environment.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "core/model/codec.h"
#include "core/model/files.h"
#include "core/model/locking.h"
#include "core/model/text.h"
#include "core/model/tokens.h"
#include "core/runner/fork_server.h"
#include "core/runner/protocol.h"
#include "core/runner/runner.h"
#include "core/session/settings/folders.h"

namespace dllens {
namespace {

/// The list depends on the installed files and on the code that made it.
std::string cacheFileOf(const ForkServer& server) {
  const Interpreter::Package& package = server.interpreter().packages.at(server.library().name);
  std::string key = package.location + package.stamp + readBytes(server.library().adapterPath);
  for (const char* file : {"adapter.py", "classes.py", "discovery.py", "signatures.py"})
    key += readBytes(resourceFolder() + "/runner/dllens_runner/" + file);
  return fmt::format("{}/apis/{}-{}-{:016x}.json", cacheFolder(), server.library().name, package.version,
                     stableHash(key));
}

}  // namespace

struct Installation::Listing {
  std::timed_mutex mutex;
  std::optional<std::vector<Api>> apis;
  std::map<std::string, Api> unlisted;
};

Installation::Installation(std::shared_ptr<ForkServer> server)
    : server_(std::move(server)), listing_(std::make_unique<Listing>()) {}
Installation::~Installation() = default;

const std::string& Installation::version() const { return server_->version(); }
const std::string& Installation::python() const { return server_->interpreter().python; }
void Installation::start() const { server_->start(); }
void Installation::waitUntilReady(const Stop& stop) const { server_->waitUntilReady(stop); }

bool Installation::hasCachedApis() const {
  std::error_code ignored;
  return std::filesystem::exists(cacheFileOf(*server_), ignored);
}

const std::vector<Api>& Installation::apis(const Stop& stop) const {
  const auto lock = lockUnlessStopped(listing_->mutex, stop);
  if (listing_->apis) return *listing_->apis;
  const std::string file = cacheFileOf(*server_);
  try {
    return listing_->apis.emplace(decodeApis(readBytes(file), server_->library().name));
  } catch (const Error&) {
    // A cache that is missing or damaged is simply made again.
  }
  const std::string json = discoverApis(*server_, stop);
  listing_->apis = decodeApis(json, server_->library().name);
  try {
    writeFile(file, json);
  } catch (const Error&) {
    // Without a cache the next start is slower, and no more.
  }
  return *listing_->apis;
}

const Api* Installation::unlistedApi(const std::string& name, const Stop& stop) const {
  if (!std::ranges::all_of(split(name, '.'), isIdentifier)) return nullptr;
  const auto lock = lockUnlessStopped(listing_->mutex, stop);
  if (const auto known = listing_->unlisted.find(name); known != listing_->unlisted.end()) return &known->second;
  const Value answer = askNewWorker(*server_, Request::Discover, {name}, stop);
  const auto* text = answer.get<std::string>();
  if (text == nullptr || text->empty()) return nullptr;
  if (!text->starts_with('[')) throw Error(name + " cannot be tested: " + printable(*text));
  return &listing_->unlisted.emplace(name, decodeApis(*text, server_->library().name).at(0)).first->second;
}

const Installation& Environment::of(const std::string& library) const {
  const auto found = installations.find(library);
  if (found != installations.end()) return *found->second;
  throw Error(
      fmt::format("the environment '{}' ({}) has no {}; 'dllens env create' finds or installs the libraries, and "
                  "'dllens env add' names an interpreter that has them",
                  name, python, library));
}

std::string Environment::versions() const {
  std::vector<std::string> parts;
  for (const auto& [library, installation] : installations) parts.push_back(library + " " + installation->version());
  return join(parts, ", ");
}

}  // namespace dllens
