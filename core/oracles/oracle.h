#pragma once

// An oracle is one way of telling that a call went wrong. Given a subject, it says what runs on each side, on which
// cases, how the sides are compared, and in what words; or else why it does not apply. Shrinking, refereeing, counting
// and reporting are the same for all.
//
// Each oracle is one file in this folder with one function, `OraclePlan planNAME(const Subject&)`, and one line in
// table.cpp. Nothing else knows its name.

#include <functional>
#include <span>

#include "core/harness/harness.h"
#include "core/inputs/random.h"

namespace dllens {

/// What is under test, and what there is to compare it with.
struct Subject {
  const Api& api;
  std::shared_ptr<ForkServer> server;
  bool pure = true;  ///< it is not random, and keeps no state

  // These are known only to the oracles that `--oracles` chooses.
  bool elementwise = false;    ///< probing has shown it to be
  std::vector<Case> examples;  ///< inputs that it accepts

  std::vector<Implementation> counterparts;  ///< those that can run
  size_t comparedCounterparts = SIZE_MAX;    ///< only the first this many are compared with, and the rest vote

  std::string device = "cpu";
  std::optional<Implementation> otherRelease;
  std::string otherReleaseName;

  /// The API as code, and that code in one of `resources/wrappers`; absent when the library has no such wrapper.
  Implementation call() const { return callOfApi(api, server); }
  std::optional<Implementation> wrappedIn(const std::string& wrapper) const { return wrapped(call(), wrapper); }
  /// "PyTorch".
  const std::string& libraryTitle() const;
  bool hasViews() const;
  /// The counterpart that computes in high precision, or null.
  const Implementation* preciseCounterpart() const;
  /// A function that moves a case into that one's domain, as far as it can.
  std::function<void(Case&, Random&)> intoDomain() const;
};

struct Reference {
  Implementation implementation;
  Role role;
};

/// An oracle's share of a campaign. It is counted in cases and not in seconds, so that a seed repeats a run.
struct Share {
  size_t after = 0;    ///< it waits for this many of the campaign's cases, or for the last of them
  size_t first = 32;   ///< then it gets this many at once
  size_t oneIn = 100;  ///< and one more for every so many of the campaign's, as long as its yield is ordinary
  bool large = false;  ///< it also gets each large case that the API accepts
  /// It takes seconds to start. So it waits in a short campaign too, and passes over a person's input, unless it is
  /// named.
  bool costly = false;
};
/// Of an oracle for large cases alone.
inline constexpr Share kOnlyLarge{.after = 400, .first = 0, .oneIn = SIZE_MAX, .large = true};

using CasesFrom = std::function<std::vector<Case>(const Case& accepted, const Value& result, Random&)>;
using CasesFor = std::function<std::vector<Case>(const Case& given, const Value& result)>;
/// For a `casesFrom` that keeps the values: the distinct cases that it makes in so many draws.
CasesFor asInCampaigns(CasesFrom casesFrom, size_t draws = 1);

struct OraclePlan {
  /// Why it does not apply, as a clause; what follows a colon may be particular to the API.
  std::string skipped;

  /// Runs in the API's place; the API itself when absent.
  std::optional<Implementation> form;
  /// Starts the reason of each finding about that form, as in "its gradient" gives 0 where...
  std::string manner;
  /// The first that covers a case is compared with. With none, the oracle only watches the calls end.
  std::vector<Reference> references;
  Comparison compare;  ///< `compareResults` when empty

  // These are for an oracle that `--oracles` chooses. The others see every case just as it is generated.

  /// Makes the references' case of its own, such as with no `out`. When empty, they get the same.
  std::function<Case(Case)> plainly;
  /// Its own cases, made from one that the API has accepted with this result; none if it has no use for it. When empty,
  /// that case.
  CasesFrom casesFrom;
  /// The same for an input that a person has given, whose values must stay. When empty, that input.
  CasesFor casesFor;
  /// What it needs in an input, for "no input had ...".
  std::string needs;
  Share share;
  /// How many cases of its share one counts as; 1 when empty.
  std::function<size_t(const Case&)> costOf;
  /// Of the accepted cases that a campaign draws for it, apart from large ones.
  size_t mostElements = kLargeFrom;
  /// Which differences it reports, if not all: another oracle may report the rest.
  std::function<bool(const Case&, const Difference&)> reports;
  /// It wants the cases that hold strings or composite values too. Other oracles get none of those.
  bool takesComposites = false;
  /// An internal error on the tested side is a finding. Any other error is taken to refuse the case.
  bool reportsInternalErrors = false;
  /// False for one that leaves the values of the result unchecked, which a campaign then says if no other checks them.
  bool comparesValues = true;

  /// Checks of other forms that go by the same name. Each has a harness and a share of its own.
  std::vector<OraclePlan> further;
};

inline OraclePlan skip(std::string why) { return {.skipped = std::move(why)}; }

/// The first of them, with the rest as its further checks.
OraclePlan allOf(std::vector<OraclePlan> plans);

/// Its name ends in one underscore, as those of PyTorch's in-place methods do, or is that of an operator such as `+=`.
bool worksInPlace(const Api& api);
/// Its name says that its result tells how a tensor is stored.
bool isAboutLayout(const Api& api);
/// The statistics that a normalisation keeps up to date. No schema says that it writes to them.
inline bool isUpdated(std::string_view parameter) { return parameter.starts_with("running_"); }
/// The argument that holds each of a call's tensors, in the order in which wrappers go through them.
std::vector<std::pair<std::string, const Tensor*>> tensorsAsPassed(const Api& api, const Case& input);

/// Adds the subject's counterparts, to be asked who is right when the sides differ.
void addVoters(OraclePlan& plan, const Subject& subject);

struct Oracle {
  enum class Use : uint8_t {
    Always,     ///< it shares one run of each generated case with the others of its kind
    Usual,      ///< `--oracles` chooses it, and does so by default
    OnRequest,  ///< only when `--oracles` names it
  };

  std::string_view name;
  Use use;
  OraclePlan (*plan)(const Subject&);
  std::string_view summary;  ///< what it compares, for the help and the window
};

/// The table.
std::span<const Oracle> allOracles();

}  // namespace dllens
