#include "core/llm/keys.h"

#include <libsecret/secret.h>

#include <cstdlib>
#include <filesystem>

#include "core/llm/endpoint.h"
#include "core/llm/secrets.h"
#include "core/model/text.h"

namespace dllens {
namespace {

const SecretSchema kSchema{"org.dllens.ApiKey", SECRET_SCHEMA_NONE, {{"url", SECRET_SCHEMA_ATTRIBUTE_STRING}}};

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : std::string(trimmed(value));
}

const char* keyVariable(const ModelSettings& settings) {
  return settings.provider == Provider::Anthropic ? "ANTHROPIC_API_KEY" : "OPENAI_API_KEY";
}

/// Asked first, because GLib starts a bus of its own where it finds none.
bool hasSessionBus() {
  if (const char* address = std::getenv("DBUS_SESSION_BUS_ADDRESS")) {
    const std::string_view text = address;
    return (text.starts_with("unix:") || text.starts_with("tcp:")) && !contains(text, "autolaunch:");
  }
  const std::string folder = variable("XDG_RUNTIME_DIR");
  std::error_code ignored;
  return !folder.empty() && std::filesystem::is_socket(folder + "/bus", ignored);
}

}  // namespace

std::string keyFor(const ModelSettings& settings) {
  std::string key = variable(keyVariable(settings));
  if (!key.empty() || !hasSessionBus()) return key;
  std::string url;
  try {
    url = llm::endpointOf(settings).shown;
  } catch (const UsageError&) {
    return key;  // Nothing can have been stored for it.
  }
  const std::unique_ptr<gchar, decltype(&secret_password_free)> stored(
      secret_password_lookup_sync(&kSchema, nullptr, nullptr, "url", url.c_str(), nullptr), secret_password_free);
  return stored ? stored.get() : "";
}

void storeKey(const ModelSettings& settings, const std::string& key) {
  const std::string secret = llm::checkedKey(key);
  const std::string url = llm::endpointOf(settings).shown;
  const auto failure = [&](const std::string& reason) {
    return Error("cannot use the system keychain: " + reason + ". Set " + keyVariable(settings) + " instead");
  };
  if (!hasSessionBus()) throw failure("there is no session bus");

  GError* error = nullptr;
  bool done = true;
  if (secret.empty()) {
    secret_password_clear_sync(&kSchema, nullptr, &error, "url", url.c_str(), nullptr);
  } else {
    done = secret_password_store_sync(&kSchema, SECRET_COLLECTION_DEFAULT, ("DLLens API key for " + url).c_str(),
                                      secret.c_str(), nullptr, &error, "url", url.c_str(), nullptr) != 0;
  }
  const std::unique_ptr<GError, decltype(&g_error_free)> owner(error, g_error_free);
  if (error != nullptr) throw failure(error->message);
  if (!done) throw failure("it did not take the key");
}

}  // namespace dllens
