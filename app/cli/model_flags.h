#pragma once

#include "core/session/counterparts/synthesis.h"

namespace CLI {
class App;
}

namespace dllens::cli {

/// The flags that choose a model and bound its loop. Each changes one of the user's saved settings for this command.
class ModelFlags {
 public:
  using Changes = std::vector<std::function<void(SynthesisOptions&)>>;

  void addTo(CLI::App& to);
  SynthesisOptions applied(SynthesisOptions options, Via via) const;

 private:
  Changes changes_;
};

}  // namespace dllens::cli
