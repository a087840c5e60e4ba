#include "core/llm/endpoint.h"

#include <arpa/inet.h>
#include <curl/curl.h>

#include "core/model/text.h"

namespace dllens::llm {
namespace {

std::string partOf(CURLU* url, CURLUPart part) {
  char* text = nullptr;
  if (curl_url_get(url, part, &text, 0) != CURLUE_OK) return {};
  const std::unique_ptr<char, decltype(&curl_free)> owner(text, curl_free);
  return text;
}

bool isLoopback(const std::string& host) {
  in_addr address{};
  // Servers print 0.0.0.0 as their address, and connecting to it reaches this machine.
  if (inet_pton(AF_INET, host.c_str(), &address) == 1) return address.s_addr == 0 || ntohl(address.s_addr) >> 24 == 127;
  return host == "localhost" || host.ends_with(".localhost") || host == "[::1]";
}

std::string completed(std::string path, Provider provider) {
  while (path.ends_with('/')) path.pop_back();
  if (provider == Provider::Anthropic) {
    if (path.ends_with("/messages")) return path;
    return path + (path.ends_with("/v1") ? "/messages" : "/v1/messages");
  }
  if (path.ends_with("/chat/completions")) return path;
  return (path.empty() ? "/v1" : path) + "/chat/completions";
}

}  // namespace

Endpoint endpointOf(const ModelSettings& settings) {
  const std::string base(trimmed(settings.url));
  const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> url(curl_url(), curl_url_cleanup);
  const bool web = lowered(base).starts_with("http://") || lowered(base).starts_with("https://");
  // The URL is not quoted: in one that does not parse, a password cannot be told from the rest.
  if (!web || curl_url_set(url.get(), CURLUPART_URL, base.c_str(), 0) != CURLUE_OK) {
    throw UsageError("the model's URL must be an http:// or https:// address, such as http://127.0.0.1:8080/v1");
  }
  curl_url_set(url.get(), CURLUPART_PATH, completed(partOf(url.get(), CURLUPART_PATH), settings.provider).c_str(), 0);
  Endpoint endpoint{.url = partOf(url.get(), CURLUPART_URL),
                    .loopback = isLoopback(lowered(partOf(url.get(), CURLUPART_HOST)))};
  for (const CURLUPart part : {CURLUPART_USER, CURLUPART_PASSWORD, CURLUPART_QUERY, CURLUPART_FRAGMENT}) {
    curl_url_set(url.get(), part, nullptr, 0);
  }
  endpoint.shown = partOf(url.get(), CURLUPART_URL);
  return endpoint;
}

}  // namespace dllens::llm
