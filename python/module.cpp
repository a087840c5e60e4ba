// The native half of the Python package. It gives the command line's JSON as Python objects, and `dllens/__init__.py`
// gives it names, defaults and types.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <future>
#include <nlohmann/json.hpp>

#include "core/model/text.h"
#include "core/session/campaigns/campaign.h"
#include "core/session/counterparts/synthesis.h"
#include "core/session/counterparts/validation.h"
#include "core/session/findings/reporting.h"
#include "core/session/json/results.h"
#include "core/session/paths/extraction.h"
#include "core/session/settings/folders.h"
#include "core/session/settings/ranges.h"

namespace {

using namespace dllens;
namespace py = pybind11;
using Words = std::vector<std::string>;

py::object toPython(const Json& json) { return py::module_::import("json").attr("loads")(dump(json)); }

template <class T>
py::object listOf(const std::vector<T>& items) {
  Json json = Json::array();
  for (const T& item : items) json.push_back(toJson(item));
  return toPython(json);
}

/// `array` makes a tensor from its dtype's name, shape, strides and bits.
py::object toPython(const Value& value, const py::function& array) {
  if (const auto* tensor = value.get<Tensor>(); tensor != nullptr && tensor->isText()) {
    py::list words;
    for (size_t i = 0; i < tensor->size(); ++i) words.append(py::bytes(tensor->wordAt(i)));
    return py::module_::import("numpy").attr("array")(words, "object").attr("reshape")(tensor->shape());
  }
  if (const auto* tensor = value.get<Tensor>())
    return array(nameOf(tensor->dtype()), tensor->shape(), tensor->layout().strides, py::bytes(tensor->bytes()));
  if (const auto* real = value.get<double>()) return py::float_(*real);
  if (const auto* number = value.get<Complex>())
    return py::module_::import("builtins").attr("complex")(number->real, number->imag);
  if (const auto* dtype = value.get<DType>()) return py::str(nameOf(*dtype));
  const auto* sequence = value.get<Sequence>();
  if (sequence == nullptr) return toPython(toJson(value));
  py::list items;
  for (const Value& item : sequence->items) items.append(toPython(item, array));
  return sequence->tuple ? py::object(py::tuple(items)) : py::object(items);
}

template <class E>
E choice(const std::string& word, const char* what) {
  if (const auto value = named<E>(word)) return *value;
  throw UsageError(std::string(what) + " must be one of " + join({Names<E>::kAll.begin(), Names<E>::kAll.end()}, ", "));
}

/// Runs `work` in another thread, without the GIL. This thread calls `progress` ten times a second and at the end, and
/// handles signals; an exception from either cancels the work, and is raised once that has stopped.
template <class F>
auto watched(F work, const py::object& progress = py::none()) {
  Monitor monitor;
  auto result = std::async(std::launch::async, [&] { return work(monitor); });
  size_t logged = 0;
  try {
    for (bool done = false; !done;) {
      {
        const py::gil_scoped_release release;
        done = result.wait_for(std::chrono::milliseconds(100)) == std::future_status::ready;
      }
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      if (progress.is_none()) continue;
      const Progress now = monitor.progress();
      const Words log = monitor.logFrom(logged);
      logged += log.size();
      progress(toPython({{"activity", now.activity},
                         {"fraction", now.fraction},
                         {"seconds", now.seconds},
                         {"cases", now.cases},
                         {"valid", now.valid},
                         {"findings", now.findings},
                         {"log", log}}));
    }
  } catch (...) {
    monitor.cancel();
    const py::gil_scoped_release release;
    result.wait();
    throw;
  }
  return result.get();
}

/// As `watched`, for work on the APIs that some patterns select.
template <class F>
auto onApis(Session& session, const std::string& name, const Words& patterns, const py::object& progress, F work) {
  return watched(
      [&](Monitor& monitor) {
        const Environment environment = session.environment(name);
        return work(environment, selectApis(session, environment, patterns, monitor.stop()), monitor);
      },
      progress);
}

py::object listApis(Session& session, const std::string& name, const Words& patterns) {
  return toPython(
      onApis(session, name, patterns, py::none(), [&](const Environment& environment, const auto& apis, Monitor&) {
        auto counterparts = allCounterparts(session, environment);
        Json json = Json::array();
        for (const Selected& each : apis) {
          if (each.api == nullptr) throw Error(each.problem);
          json.push_back(toJson(*each.api, counterparts[each.name]));
        }
        return json;
      }));
}

py::object validate(Session& session, const std::string& name, const Words& patterns, size_t jobs,
                    const py::object& progress) {
  return listOf(onApis(session, name, patterns, progress,
                       [&](const Environment& environment, const auto& apis, Monitor& monitor) {
                         return validateApis(session, environment, apis, jobs, monitor);
                       }));
}

py::object synthesize(Session& session, const std::string& name, const Words& patterns, const std::string& via,
                      const std::string& library, const std::string& url, const std::string& model,
                      const py::object& progress) {
  SynthesisOptions options{.via = choice<Via>(via, "via"), .library = library};
  if (options.via != Via::Search) static_cast<ModelPreferences&>(options) = loadModelPreferences();
  if (!url.empty()) setServer(options.model, url);
  if (!model.empty()) options.model.model = model;
  return listOf(onApis(session, name, patterns, progress,
                       [&](const Environment& environment, const auto& apis, Monitor& monitor) {
                         return synthesizeApis(session, environment, apis, options, monitor);
                       }));
}

py::object extract(Session& session, const std::string& name, const Words& patterns, bool llm, size_t jobs,
                   const py::object& progress) {
  ExtractionOptions options{.workers = jobs};
  if (llm) options.model = loadModelPreferences().model;
  return listOf(onApis(session, name, patterns, progress,
                       [&](const Environment& environment, const auto& apis, Monitor& monitor) {
                         return extractApis(session, environment, apis, options, monitor);
                       }));
}

py::object fuzz(Session& session, const std::string& name, const Words& patterns, const py::dict& given,
                const py::object& progress) {
  CampaignOptions options;
  const auto take = [&]<class T>(const char* key, T& field) { field = given[key].cast<T>(); };
  take("cases", options.cases);
  take("seconds", options.seconds);
  take("jobs", options.workers);
  take("seed", options.seed);
  take("device", options.device);
  take("strategy", options.strategy);
  take("counterpart", options.counterpart);
  take("against", options.against);
  take("oracles", options.oracles);
  take("scheduler", options.scheduler);
  return toPython(toJson(onApis(session, name, patterns, progress,
                                [&](const Environment& environment, const auto& apis, Monitor& monitor) {
                                  return runCampaign(session, environment, apis, options, monitor);
                                })));
}

py::list findings(Session& session, const py::function& array) {
  py::list all;
  for (const Finding& finding : watched([&](Monitor& monitor) {
         std::vector<Finding> whole;
         for (const FindingSummary& each : session.workspace().findings()) {
           monitor.stop().throwIfRequested();
           whole.push_back(session.workspace().finding(each.id));
         }
         return whole;
       })) {
    const py::dict row = toPython(toJson(finding));
    py::dict input;
    for (const auto& [name, value] : finding.input.arguments) input[py::str(printable(name))] = toPython(value, array);
    row["input_json"] = py::object(row["input"]);
    row["input"] = input;
    all.append(row);
  }
  return all;
}

}  // namespace

// NOLINTNEXTLINE: the macro's expansion is pybind11's.
PYBIND11_MODULE(_core, module) {
  using Unlocked = py::call_guard<py::gil_scoped_release>;
  const auto& error = py::register_exception<Error>(module, "Error");
  py::register_exception<UsageError>(module, "UsageError", py::make_tuple(error, py::handle(PyExc_ValueError)));
  module.attr("version") = DLLENS_VERSION;
  py::dict ranges;
  for (const OptionRange& range : kOptionRanges) ranges[py::str(range.name)] = py::make_tuple(range.low, range.high);
  module.attr("ranges") = ranges;
  module.def("default_jobs", defaultWorkers);
  module.def("start", [](const std::string& folder, const std::string& python) {
    setInstallationFolder(folder);
    setFallbackPython(python);
  });
  py::class_<Session>(module, "Session")
      .def(py::init([](const std::string& folder, double timeout, size_t megabytes, bool unsandboxed) {
        const py::gil_scoped_release release;
        return std::make_unique<Session>(SessionOptions{folder, {timeout, megabytes << 20, unsandboxed}});
      }))
      .def("folder", [](Session& session) { return session.workspace().folder(); })
      .def(
          "add_environment",
          [](Session& session, const std::string& name, const std::string& python) {
            return session.addEnvironment(name, python);
          },
          Unlocked())
      .def("apis", listApis)
      .def("validate", validate)
      .def("synthesize", synthesize)
      .def("extract", extract)
      .def("fuzz", fuzz)
      .def("findings", findings)
      .def(
          "set_verdict",
          [](Session& session, int64_t id, const std::string& verdict, const std::optional<std::string>& note) {
            session.workspace().setVerdict(id, choice<Verdict>(verdict, "a verdict"), note);
          },
          Unlocked())
      .def("report", [](Session& session, int64_t id, const std::string& folder) {
        return watched([&](Monitor& monitor) {
          return exportReport(session, session.workspace().finding(id), folder, monitor.stop()).reproduces;
        });
      });
}
