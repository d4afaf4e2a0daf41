// Turns plain C++ functions into the addon's exports.
#pragma once

#include <napi.h>

#include <array>
#include <tuple>
#include <utility>

#include "binding/context.h"
#include "binding/convert.h"

namespace ftn {

/// The addon's exports. A function takes `Context&` and then whatever fromJs reads, and returns what toJs writes.
class Exports {
 public:
  Exports(Context& context, Napi::Object object) : context_(context), object_(object) {}

  template <auto Function>
  void add(const char* name) {
    napi_value function = nullptr;
    NAPI_THROW_IF_FAILED_VOID(context_.env(), napi_create_function(context_.env(), name, NAPI_AUTO_LENGTH,
                                                                   enter<Function>, &context_, &function));
    object_.Set(name, function);
  }

 private:
  template <typename Result, typename... Parameters>
  static constexpr size_t arity(Result (* /*function*/)(Context&, Parameters...)) {
    return sizeof...(Parameters);
  }

  template <typename Result, typename... Parameters, size_t... Index>
  static napi_value call(Result (*function)(Context&, Parameters...), Context& context,
                         [[maybe_unused]] const napi_value* values, std::index_sequence<Index...> /*indices*/) {
    if constexpr (std::is_void_v<Result>) {
      function(context, fromJs<Parameters>(context, values[Index])...);
      return nullptr;
    } else {
      return toJs(context.env(), function(context, fromJs<Parameters>(context, values[Index])...));
    }
  }

  template <auto Function>
  static napi_value enter(napi_env env, napi_callback_info info) noexcept {
    constexpr size_t kArity = arity(Function);
    std::array<napi_value, kArity> values{};
    size_t count = kArity;
    void* data = nullptr;
    if (napi_get_cb_info(env, info, &count, values.data(), nullptr, &data) != napi_ok) return nullptr;
    Context& context = *static_cast<Context*>(data);
    try {
      return call(Function, context, values.data(), std::make_index_sequence<kArity>());
    } catch (...) {
      context.throwCurrent();
      return nullptr;
    }
  }

  Context& context_;
  Napi::Object object_;
};

}  // namespace ftn
