#include "core/llm/client.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <thread>

#include "core/llm/budget.h"
#include "core/llm/reply_reader.h"
#include "core/model/text.h"

namespace dllens {
namespace {

using namespace llm;
using enum Fault::Kind;

constexpr std::chrono::milliseconds kPoll(10);
constexpr double kProgressSeconds = 0.05;
constexpr double kLongestBackOff = 60;
constexpr double kLongestRetryAfter = 600;
constexpr int kReconnects = 2;
constexpr double kReconnectSeconds = 0.25;
constexpr std::array kQuirkNames{"a temperature", "max_tokens", "stream_options", "streaming"};

ModelSettings checked(ModelSettings settings) {
  const auto require = [](bool holds, const char* rule) {
    if (!holds) throw UsageError(rule);
  };
  const auto amount = [](double number) { return std::isfinite(number) && number >= 0; };
  require(!trimmed(settings.model).empty(), "the model has no name; give the one that the server knows it by");
  require(amount(settings.temperature) && settings.temperature <= 2, "the temperature must be from 0 to 2");
  require(settings.replyTokens > 0 && settings.replyTokens <= 1'000'000'000,
          "the limit on reply tokens must be from 1 to 1,000,000,000");
  require(settings.silenceSeconds > 0 && settings.replySeconds > 0, "a time-out must be more than 0 s");
  require(settings.retries >= 0 && amount(settings.backOffSeconds), "retries and their wait cannot be negative");
  require(settings.concurrent > 0, "at least 1 request must be allowed at once");
  require(amount(settings.inputPrice) && amount(settings.outputPrice) && amount(settings.maxCost.value_or(0)),
          "a price or a cap on cost must be 0 or more");
  require(!settings.maxCost || settings.inputPrice > 0 || settings.outputPrice > 0,
          "a cap on cost needs the model's prices; give them, or cap the tokens instead");
  return settings;
}

struct Try {
  Reply reply;
  std::optional<Fault> fault;
  double retryAfter = 0;
};

}  // namespace

struct ChatClient::State {
  State(ModelSettings given, const std::string& key)
      : settings(checked(std::move(given))),
        endpoint(endpointOf(settings)),
        dialect(settings.provider == Provider::Anthropic ? kAnthropic : kOpenAi),
        headers(dialect.headers(key)),
        secrets(settings, key) {}

  const ModelSettings settings;
  const Endpoint endpoint;
  const Dialect& dialect;
  const std::vector<std::string> headers;
  const Secrets secrets;
  Budget budget{settings};

  std::mutex mutex;
  size_t asking = 0;
  Quirks learned;
  std::string unusable;  ///< why; empty while it is usable

  /// A Stop cannot wake a thread, so every wait polls. `ready` runs under the mutex.
  void await(const Stop& stop, const std::function<bool()>& ready) {
    for (;; std::this_thread::sleep_for(kPoll)) {
      const std::lock_guard lock(mutex);
      if (!unusable.empty()) throw LlmUnusable(unusable);
      stop.throwIfRequested();
      if (ready()) return;
    }
  }

  Try tryOnce(const Conversation& conversation, Quirks quirks, const Usage& reserved, const Stop& stop,
              const Listener& listener);
  /// Throws when the fault is not to be retried.
  double secondsBeforeRetry(Fault fault, double retryAfter, int retried) const;
  Reply converse(const Conversation& conversation, const Stop& stop, const Listener& listener);
};

Try ChatClient::State::tryOnce(const Conversation& conversation, Quirks quirks, const Usage& reserved, const Stop& stop,
                               const Listener& listener) {
  ReplyReader reader(dialect);
  size_t shownBytes = 0;
  Clock::time_point nextShowing;
  const auto receive = [&](const Transfer& transfer, std::string_view bytes) {
    const bool more = reader.take(transfer, bytes);
    if (listener.progress && reader.draft().bytes() > shownBytes && Clock::now() >= nextShowing) {
      listener.progress(secrets.hiddenIn(reader.draft().reply(), true));
      shownBytes = reader.draft().bytes();
      nextShowing = secondsFromNow(kProgressSeconds);
    }
    return more;
  };

  Try result;
  try {
    const std::string body = dialect.body(conversation, settings, reserved.output, quirks);
    const Transfer transfer = post(endpoint, settings, headers, body, receive, stop);
    if (transfer.end == Transfer::End::Stopped) throw Cancelled();
    result.retryAfter = transfer.retryAfter();
    result.fault = transfer.end != Transfer::End::Unreachable
                       ? reader.finish(transfer, settings)
                       : Fault{Unreachable, "cannot reach " + endpoint.shown, transfer.reason,
                               "Check that the server is running, the URL, and any proxy"};
    result.reply = secrets.hiddenIn(reader.draft().reply(), false);
  } catch (...) {
    budget.settle(reserved, conversation, reader.draft());
    throw;
  }
  result.reply.usage = budget.settle(reserved, conversation, reader.draft());
  if (listener.progress && result.fault && shownBytes > 0) listener.progress({});
  return result;
}

double ChatClient::State::secondsBeforeRetry(Fault fault, double retryAfter, int retried) const {
  if (fault.kind == Final) throw LlmError(fault.message(secrets));
  if (fault.kind == Unusable) throw LlmUnusable(fault.message(secrets));
  if (retryAfter > kLongestRetryAfter) {
    fault.cause = fmt::format("the server asks for a wait of {:.0f} minutes, which is too long ({})",
                              std::min(retryAfter, 1e9) / 60, fault.cause);
    fault.cure = "Try again later";
    throw LlmUnusable(fault.message(secrets));
  }
  const bool unreachable = fault.kind == Unreachable;
  if (retried >= (unreachable ? std::min(settings.retries, kReconnects) : settings.retries)) {
    if (retried > 0 && !unreachable) fault.cause += fmt::format(", after {} tries", retried + 1);
    if (fault.kind == Busy) fault.cure = "Try again later, or with fewer requests at once";
    if (fault.kind == Busy || unreachable) throw LlmUnusable(fault.message(secrets));
    throw LlmError(fault.message(secrets));
  }
  const double longest = unreachable ? kReconnectSeconds : std::max(kLongestBackOff, settings.backOffSeconds);
  return std::max(retryAfter, std::min(std::ldexp(settings.backOffSeconds, retried), longest));
}

Reply ChatClient::State::converse(const Conversation& conversation, const Stop& stop, const Listener& listener) {
  const auto notify = [&](const std::string& text) {
    if (listener.notice) listener.notice(secrets.hiddenIn(text));
  };
  Usage used;
  bool unstreamed = false;
  for (int retried = 0;;) {
    Quirks quirks;
    Usage reserved;
    await(stop, [&] {
      quirks = learned;
      const std::optional<Usage> granted = budget.reserve(conversation);
      reserved = granted.value_or(Usage());
      return granted.has_value();
    });
    if (unstreamed) quirks.add(Quirk::Streaming);

    Try outcome = tryOnce(conversation, quirks, reserved, stop, listener);
    used += outcome.reply.usage;
    if (!outcome.fault) {
      outcome.reply.usage = used;
      if (outcome.reply.model.empty()) outcome.reply.model = settings.model;
      if (listener.progress) listener.progress(outcome.reply);
      return std::move(outcome.reply);
    }

    const Fault& fault = *outcome.fault;
    if (const auto quirk = fault.quirk; quirk && !quirks.has(*quirk)) {
      notify(fmt::format("the model refuses {}: trying again without", kQuirkNames.at(static_cast<size_t>(*quirk))));
      const std::lock_guard lock(mutex);
      learned.add(*quirk);
    } else if (fault.kind == Unclear && !quirks.has(Quirk::Streaming)) {
      notify(fault.cause + ": trying again without streaming");
      unstreamed = true;
    } else {
      const double seconds = secondsBeforeRetry(fault, outcome.retryAfter, retried++);
      notify(fmt::format("{}: trying again in {:.3g} s", fault.cause, seconds));
      await(stop, [deadline = secondsFromNow(seconds)] { return Clock::now() >= deadline; });
    }
  }
}

ChatClient::ChatClient(ModelSettings settings, std::string key) {
  key = checkedKey(key);
  state_ = std::make_unique<State>(std::move(settings), key);
}

ChatClient::~ChatClient() = default;

const ModelSettings& ChatClient::settings() const { return state_->settings; }

Usage ChatClient::spent() const { return state_->budget.spent(); }

Reply ChatClient::ask(const Conversation& conversation, const Stop& stop, const Listener& listener) {
  State& state = *state_;
  // The slot is kept through a back-off, so that a busy server does not get other requests in this one's place.
  state.await(stop, [&] {
    const bool free = state.asking < state.settings.concurrent;
    if (free) ++state.asking;
    return free;
  });
  const auto leave = [](State* held) {
    const std::lock_guard lock(held->mutex);
    --held->asking;
  };
  const std::unique_ptr<State, decltype(leave)> slot(&state, leave);
  try {
    return state.converse(conversation, stop, listener);
  } catch (const LlmUnusable& error) {
    const std::lock_guard lock(state.mutex);
    if (state.unusable.empty()) state.unusable = error.what();
    throw;
  }
}

}  // namespace dllens
