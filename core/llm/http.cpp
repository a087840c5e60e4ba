#include "core/llm/http.h"

#include <curl/curl.h>

#include <array>
#include <charconv>
#include <cmath>
#include <ctime>
#include <utility>

#include "core/model/text.h"

namespace dllens::llm {
namespace {

constexpr int kPollMilliseconds = 25;
constexpr size_t kMostHeaders = 256;

std::optional<double> numberIn(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number)) return std::nullopt;
  return std::max(number, 0.0);
}

/// libcurl's callbacks only collect. The receiver is called from our own loop, where it is free to throw.
class Connection {
 public:
  Connection(const Endpoint& endpoint, const ModelSettings& settings, const std::vector<std::string>& headers,
             const std::string& body) {
    static const CURLcode started = curl_global_init(CURL_GLOBAL_DEFAULT);
    multi_.reset(curl_multi_init());
    easy_.reset(curl_easy_init());
    if (started != CURLE_OK || !multi_ || !easy_) throw LlmError("libcurl does not start");
    headers_.reset(curl_slist_append(nullptr, "Content-Type: application/json"));
    curl_slist_append(headers_.get(), "Expect:");
    for (const std::string& header : headers) curl_slist_append(headers_.get(), header.c_str());

    set(CURLOPT_URL, endpoint.url.c_str());
    set(CURLOPT_USERAGENT, "dllens");
    set(CURLOPT_HTTPHEADER, headers_.get());
    set(CURLOPT_POSTFIELDS, body.data());
    set(CURLOPT_POSTFIELDSIZE_LARGE, static_cast<curl_off_t>(body.size()));
    set(CURLOPT_NOSIGNAL, 1L);
    set(CURLOPT_SUPPRESS_CONNECT_HEADERS, 1L);
    set(CURLOPT_ERRORBUFFER, error_.data());
    set(CURLOPT_HEADERFUNCTION, &Connection::onHeader);
    set(CURLOPT_HEADERDATA, this);
    set(CURLOPT_WRITEFUNCTION, &Connection::onBody);
    set(CURLOPT_WRITEDATA, this);
#if CURL_AT_LEAST_VERSION(7, 87, 0)
    set(CURLOPT_QUICK_EXIT, 1L);  // Otherwise cancelling waits for a name look-up to end.
#endif
    if (!settings.proxy.empty()) {
      set(CURLOPT_PROXY, settings.proxy.c_str());
      set(CURLOPT_NOPROXY, "");
    } else if (endpoint.loopback) {
      set(CURLOPT_PROXY, "");
    }
    curl_multi_add_handle(multi_.get(), easy_.get());
  }
  Connection(const Connection&) = delete;
  Connection& operator=(const Connection&) = delete;
  ~Connection() { curl_multi_remove_handle(multi_.get(), easy_.get()); }

  Transfer run(const ModelSettings& settings, const Receiver& receiver, const Stop& stop) {
    using enum Transfer::End;
    const Clock::time_point start = Clock::now();
    while (!stop.requested()) {
      int running = 0;
      const CURLMcode code = curl_multi_perform(multi_.get(), &running);
      if (code != CURLM_OK) return ended(Broken, curl_multi_strerror(code));
      const bool silent = secondsSince(heard_) > settings.silenceSeconds;
      transfer_.status = static_cast<int>(info(CURLINFO_RESPONSE_CODE));
      if (!receiver(transfer_, std::exchange(bytes_, {}))) return ended(Whole);
      if (running == 0) return finished();
      if (silent || secondsSince(start) > settings.replySeconds) {
        if (!connected()) return ended(Unreachable, "the connection timed out");
        return ended(silent ? Silent : Slow);
      }
      curl_multi_poll(multi_.get(), nullptr, 0, kPollMilliseconds, nullptr);
    }
    return ended(Stopped);
  }

 private:
  template <class T>
  void set(CURLoption option, T value) {
    curl_easy_setopt(easy_.get(), option, value);
  }

  long info(CURLINFO what) const {
    long value = 0;
    curl_easy_getinfo(easy_.get(), what, &value);
    return value;
  }

  bool connected() const { return info(CURLINFO_REQUEST_SIZE) > 0 && info(CURLINFO_HTTP_CONNECTCODE) < 300; }

  Transfer ended(Transfer::End end, std::string reason = "") {
    transfer_.end = end;
    transfer_.reason = std::move(reason);
    return transfer_;
  }

  Transfer finished() {
    int left = 0;
    const CURLMsg* message = curl_multi_info_read(multi_.get(), &left);
    const CURLcode code = message != nullptr ? message->data.result : CURLE_RECV_ERROR;
    if (code == CURLE_OK) return ended(Transfer::End::Whole);
    // Through a proxy's tunnel, something has been sent before the handshake fails.
    const bool reached = connected() && code != CURLE_PEER_FAILED_VERIFICATION && code != CURLE_SSL_CONNECT_ERROR;
    return ended(reached ? Transfer::End::Broken : Transfer::End::Unreachable,
                 error_[0] != 0 ? error_.data() : curl_easy_strerror(code));
  }

  static size_t onHeader(char* data, size_t /*one*/, size_t size, void* target) {
    auto& self = *static_cast<Connection*>(target);
    const std::string_view line(data, size);
    const size_t colon = line.find(':');
    if (colon != std::string_view::npos && self.transfer_.headers.size() < kMostHeaders) {
      self.transfer_.headers[lowered(line.substr(0, colon))] = trimmed(line.substr(colon + 1));
    }
    self.heard_ = Clock::now();
    return size;
  }

  static size_t onBody(char* data, size_t /*one*/, size_t size, void* target) {
    auto& self = *static_cast<Connection*>(target);
    self.bytes_.append(data, size);
    self.heard_ = Clock::now();
    return size;
  }

  Transfer transfer_;
  std::string bytes_;
  Clock::time_point heard_ = Clock::now();
  std::array<char, CURL_ERROR_SIZE> error_{};
  std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)> headers_{nullptr, curl_slist_free_all};
  std::unique_ptr<CURLM, decltype(&curl_multi_cleanup)> multi_{nullptr, curl_multi_cleanup};
  std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> easy_{nullptr, curl_easy_cleanup};
};

}  // namespace

std::string Transfer::header(const std::string& name) const {
  const auto found = headers.find(name);
  return found == headers.end() ? "" : found->second;
}

double Transfer::retryAfter() const {
  if (const auto milliseconds = numberIn(header("retry-after-ms"))) return *milliseconds / 1000;
  if (const auto seconds = numberIn(header("retry-after"))) return *seconds;
  const time_t then = curl_getdate(header("retry-after").c_str(), nullptr);
  if (then < 0) return 0;
  // The server's own clock, since ours may differ from it.
  const time_t now = curl_getdate(header("date").c_str(), nullptr);
  return std::max(0.0, std::difftime(then, now < 0 ? std::time(nullptr) : now));
}

Transfer post(const Endpoint& endpoint, const ModelSettings& settings, const std::vector<std::string>& headers,
              const std::string& body, const Receiver& receiver, const Stop& stop) {
  return Connection(endpoint, settings, headers, body).run(settings, receiver, stop);
}

}  // namespace dllens::llm
