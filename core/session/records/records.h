#pragma once

// Plain structs as JSON, for what the workspace stores whole. A field that the JSON lacks keeps
// its default, so fields can be added.

#include <nlohmann/json.hpp>

#include "core/model/error.h"
#include "core/model/names.h"
#include "core/session/records/json_text.h"

namespace dllens::records {

/// Each record names its fields once, in `describe`, and these two go through them to write and to read.
struct Writing {
  Json json = Json::object();

  template <class T>
  void operator()(const char* name, const T& field);
};

struct Reading {
  const Json& json;

  template <class T>
  void operator()(const char* name, T& field);
};

template <class T, class Record>
concept Is = std::same_as<std::remove_const_t<T>, Record>;

template <class T>
constexpr bool kIsPlain = std::is_arithmetic_v<T> || std::is_same_v<T, std::string>;

template <class T>
Json written(const T& value) {
  if constexpr (std::is_enum_v<T>) {
    return nameOf(value);
  } else if constexpr (kIsPlain<T>) {
    return value;
  } else if constexpr (requires { typename T::mapped_type; }) {
    Json entries = Json::object();
    for (const auto& [key, item] : value) entries[key] = written(item);
    return entries;
  } else if constexpr (std::ranges::range<T>) {
    Json items = Json::array();
    for (const auto& item : value) items.push_back(written(item));
    return items;
  } else {
    Writing writing;
    describe(writing, value);
    return writing.json;
  }
}

template <class T>
void read(const Json& json, T& value) {
  if constexpr (std::is_enum_v<T>) {
    const auto found = named<T>(json.get<std::string>());
    if (!found) throw Error("a stored record holds the unknown word " + dump(json));
    value = *found;
  } else if constexpr (kIsPlain<T>) {
    value = json.get<T>();
  } else if constexpr (requires { typename T::mapped_type; }) {
    for (const auto& [key, item] : json.items()) read(item, value[key]);
  } else if constexpr (std::ranges::range<T>) {
    for (const Json& item : json) read(item, value.emplace_back());
  } else {
    Reading reading{json};
    describe(reading, value);
  }
}

template <class T>
void Writing::operator()(const char* name, const T& field) {
  json[name] = written(field);
}

template <class T>
void Reading::operator()(const char* name, T& field) {
  if (json.contains(name)) read(json.at(name), field);
}

template <class T>
T parsed(std::string_view text) try {
  T value;
  read(parseJson(text), value);
  return value;
} catch (const Json::exception& error) {
  throw Error("a stored record is damaged: " + std::string(error.what()));
}

}  // namespace dllens::records
