#include "core/session/campaigns/lineup.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/model/text.h"
#include "core/runner/fork_server.h"
#include "core/session/campaigns/examination.h"
#include "core/session/counterparts/validation.h"

namespace dllens {
namespace {

constexpr size_t kLongestOneAtATime = 70;

bool isShortVector(const Case& input) {
  if (!isAligned(input)) return false;
  const Tensor& first = *tensorsOf(input)[0];
  return first.rank() == 1 && first.size() > 1 && first.size() <= kLongestOneAtATime;
}

bool isStrided(const Case& input) {
  return std::ranges::any_of(tensorsOf(input),
                             [](const Tensor* each) { return each->layout().kind == Layout::Kind::Strided; });
}

}  // namespace

void requireDevice(const Installation& installation, const std::string& device, const Stop& stop) {
  if (device == "cpu") return;
  const Library& library = installation.server()->library();
  const std::vector<std::string> devices = discoverDevices(*installation.server(), stop);
  const bool logical = device.size() == 5 && device.starts_with("cpu:") && std::isdigit(device[4]) != 0 &&
                       library.spellings.contains("logical");
  if (logical || std::ranges::count(devices, device) > 0) return;
  throw Error(fmt::format(
      "there is no device '{}' for {} here, only {}{}", printable(device), library.title, join(devices, ", "),
      device.starts_with("cuda") ? "; a GPU needs its driver and a CUDA build, which './dev run --gpu' installs" : ""));
}

Lineup::Lineup(Session& session, const Environment& environment, const Api& api, const CampaignOptions& options,
               const std::string& device, Monitor& monitor, const Stop& stop)
    : session_(session),
      environment_(environment),
      api_(api),
      options_(options),
      device_(device),
      alone_(!options.counterpart.empty() || !options.against.empty()),
      pure_(!api.stateful && !session.workspace().natures().contains(api.name)) {
  choose(stop);
  assemble(monitor, stop);
}

const std::shared_ptr<ForkServer>& Lineup::serverOf(const std::string& library) const {
  return environment_.of(library).server();
}

std::optional<Counterpart> Lineup::variant(const std::string& name) const {
  return shippedWrappers().of(api_, serverOf(api_.library)->library(), name);
}

bool Lineup::wants(std::string_view oracle, bool usually) const {
  const auto named = [&](std::string_view name) { return std::ranges::count(options_.oracles, name) > 0; };
  return pure_ && (named(oracle) || ((options_.oracles.empty() || named("usual")) && usually &&
                                     options_.strategy == "default" && !alone_));
}

void Lineup::choose(const Stop& stop) {
  std::vector<Curated> all = counterpartsOf(session_, environment_, api_.name);
  examples_ = examplesOf(all);
  std::vector<Counterpart> partial;
  for (auto& [counterpart, status, reason] : all) {
    if (counterpart.id == options_.counterpart) {
      counterparts_.insert(counterparts_.begin(), counterpart);
      continue;
    }
    if (counterpart.review == Review::Rejected) continue;
    // A right counterpart disagrees with a faulty library, so one that is vouched for is fuzzed unvalidated.
    const bool vouched = counterpart.shipped || counterpart.review == Review::Pinned;
    if (!vouched && status == Validity::Unchecked)
      status = validateApi(session_, environment_, api_, counterpart.id, stop).at(0).status;
    if (vouched || status == Validity::Valid) {
      counterparts_.push_back(counterpart);
    } else if (status == Validity::Partial || status == Validity::Unavailable) {
      partial.push_back(counterpart);
    }
  }
  if (!options_.counterpart.empty() && (counterparts_.empty() || counterparts_[0].id != options_.counterpart))
    throw Error("it has no counterpart " + options_.counterpart);
  if (counterparts_.empty()) counterparts_ = partial;
}

void Lineup::assemble(Monitor& monitor, const Stop& stop) {
  const Limits limits = session_.limits();
  harness_ = device_ == "cpu" ? std::make_unique<Harness>(api_, serverOf(api_.library), limits)
                              : std::make_unique<Harness>(api_, serverOf(api_.library), limitsFor(device_, limits),
                                                          variant(device_).value(), "on " + device_ + " it");
  harness_->judgeBy({rulesInForce(options_.rules), options_.tolerance});
  if (!options_.against.empty()) {
    if (!pure_) throw Error("it is random or keeps state, so two releases cannot be compared");
    const Environment other = session_.environment(options_.against);
    findApi(session_, other, api_.name, stop);
    const Installation& release = other.of(api_.library);
    harness_->add(
        variant("plain").value(), release.server(),
        {fmt::format("{} {} in '{}'", release.server()->library().title, release.version(), other.name), {}, true});
  }
  std::vector<std::pair<std::string, std::string>> problems;
  std::erase_if(counterparts_, [&](const Counterpart& each) {
    const size_t place = harness_->size();
    try {
      harness_->add(each, serverOf(each.library));
      // A worker of the catalog's code is sure to load, so it is not started before it is needed.
      if (!each.shipped) harness_->load(place, stop);
      if (each.shipped) serverOf(each.library)->waitUntilReady(stop);
      return false;
    } catch (const Error& error) {
      stop.throwIfRequested();
      if (each.id == options_.counterpart) throw;
      harness_->keepFirst(place);
      problems.emplace_back(each.id, error.what());
      return true;
    }
  });
  if (!problems.empty() && harness_->size() == 0) throw Error(problems[0].second);
  for (const auto& [id, problem] : problems) monitor.log(id + " is left out: " + firstLine(problem));
  if (harness_->size() == 0)
    monitor.log(api_.name + " has no usable counterpart, so it is checked only against itself");
}

void Lineup::addTwins(bool elementwise) {
  const auto add = [&](const std::string& name, Role role) {
    if (const auto twin = variant(name)) harness_->add(*twin, serverOf(api_.library), std::move(role));
  };
  if (device_ != "cpu" && pure_) add("plain", {"the CPU"});
  if (elementwise && wants("alone", counterparts_.empty())) add("alone", {"a call for each element", isShortVector});
  const bool aboutLayout =
      std::ranges::any_of(std::array{"strid", "contiguous", "storage", "dim_order", "_ptr", "resize", "set_"},
                          [&](const char* word) { return contains(api_.name, word); });
  if (!aboutLayout && wants("contiguous", counterparts_.empty())) add("contiguous", {"a contiguous copy", isStrided});
}

std::unique_ptr<Harness> Lineup::harnessFor(SideCheck::Kind kind) {
  const bool gradient = kind == SideCheck::Kind::Gradient;
  const std::string name = gradient ? "gradient" : "compiled";
  const auto subject = wants(name, gradient) ? variant(name) : std::nullopt;
  // Such a function's gradient is taken along symmetric matrices, where differences move one element.
  const std::string docs = lowered(api_.docs);
  if (!subject ||
      (gradient && (contains(docs, "hermitian") || contains(docs, "symmetric") || contains(docs, "self-adjoint"))))
    return nullptr;
  auto harness = std::make_unique<Harness>(api_, serverOf(api_.library), limitsFor(name, session_.limits()), *subject,
                                           gradient ? "its gradient" : "compiled, it");
  harness->judgeBy(harness_->judging());
  const auto add = [&](const std::optional<Counterpart>& member, const std::string& role) {
    if (member) harness->add(*member, serverOf(member->library), {role});
  };
  if (!gradient) {
    add(variant("plain"), "eager execution");
    for (const Counterpart& each : counterparts_) add(each, "");
    return harness;
  }
  // Differences of a reference cost a tenth of the API's own.
  const auto reference = std::ranges::find_if(
      counterparts_, [&](const Counterpart& each) { return !serverOf(each.library)->library().tested; });
  const auto wrapped = [&](const Counterpart& each, const std::string& how) {
    return shippedWrappers().of(each, serverOf(each.library)->library(), how);
  };
  add(reference != counterparts_.end() ? wrapped(*reference, "differences") : variant("differences"),
      "the method of finite differences");
  if (harness->size() == 0) return nullptr;
  for (const Counterpart& each : counterparts_)
    add(wrapped(each, "gradient"), serverOf(each.library)->library().title + "'s gradient");
  return harness;
}

}  // namespace dllens
