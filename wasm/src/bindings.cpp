// Registers the calls with embind. No exception leaves this file: it would reach JavaScript
// without its message.

#include <emscripten/bind.h>

#include <exception>
#include <new>
#include <stdexcept>

#include "calls.hpp"

namespace evenkeel::wasm {
namespace {

using emscripten::typed_memory_view;
using emscripten::val;

constexpr std::size_t kLargestKeptRequest = std::size_t{1} << 20U;

std::vector<char> request_bytes;
Reply reply;
std::string failure;  // the code, a space and the message; empty when memory ran out

void note_failure(std::string_view code, const char* message) noexcept {
  try {
    failure.append(code).append(" ").append(message);
  } catch (const std::bad_alloc&) {
    failure.clear();
  }
}

/// Call it while an exception is being handled.
void note_current_exception() noexcept {
  reply.fail();
  failure.clear();
  try {
    throw;
  } catch (const Error& error) {
    note_failure(to_string(error.code()), error.what());
  } catch (const std::bad_alloc&) {
    return;
  } catch (const std::length_error&) {  // a container past the address space
    return;
  } catch (const std::exception& error) {
    note_failure("internal", error.what());
  }
}

/// Starts with an empty reply, and keeps no large request alive afterwards.
struct ScopedCall : calls::Call {
  ScopedCall() : Call{Request(request_bytes), wasm::reply} { reply.clear(); }
  ScopedCall(const ScopedCall&) = delete;
  ScopedCall& operator=(const ScopedCall&) = delete;
  ~ScopedCall() {
    if (request_bytes.capacity() > kLargestKeptRequest) request_bytes = std::vector<char>();
  }
};

template <auto Function>
struct Guarded;

template <typename Result, typename... Objects, Result (*Function)(calls::Call&, Objects...)>
struct Guarded<Function> {
  static Result invoke(Objects... objects) {
    ScopedCall call;
    try {
      return Function(call, objects...);
    } catch (...) {
      note_current_exception();
      return Result();
    }
  }
};

template <auto Function>
void expose(const char* name) {
  emscripten::function(name, &Guarded<Function>::invoke, emscripten::allow_raw_pointers());
}

val bytes_view(std::span<const char> bytes) {
  return val(typed_memory_view(bytes.size(), reinterpret_cast<const unsigned char*>(bytes.data())));
}

val reserve_request(std::size_t size) {
  try {
    request_bytes.resize(size);
  } catch (const std::exception&) {
    return val::null();
  }
  return bytes_view(request_bytes);
}

val reply_numbers() {
  return val(typed_memory_view(reply.numbers().size(), reply.numbers().data()));
}

val reply_text() {
  return bytes_view(reply.texts());
}

val failure_text() {
  return bytes_view(failure);
}

}  // namespace

EMSCRIPTEN_BINDINGS(evenkeel) {
  // The default throws in JavaScript, which terminates again, until the stack is full.
  std::set_terminate([] { __builtin_trap(); });

  emscripten::function("request", &reserve_request);
  emscripten::function("replyNumbers", &reply_numbers);
  emscripten::function("replyText", &reply_text);
  emscripten::function("failure", &failure_text);

  const emscripten::class_<Balancer> balancer("Balancer");
  expose<calls::create_balancer>("createBalancer");
  expose<calls::clone_balancer>("cloneBalancer");
  expose<calls::run>("run");
  expose<calls::preview>("preview");
  expose<calls::figures>("figures");
  expose<calls::loads>("loads");
  expose<calls::machines>("machines");
  expose<calls::machine_of>("machineOf");
  expose<calls::placement>("placement");
  expose<calls::certificate>("certificate");
  expose<calls::optimum>("optimum");
  expose<calls::warnings>("warnings");

  expose<calls::policies>("policies");
  expose<calls::option_catalog>("optionCatalog");
  expose<calls::factor_limit>("factorLimit");

  expose<calls::read_workload>("readWorkload");
  expose<calls::write_workload>("writeWorkload");
  expose<calls::steps_to_csv>("stepsToCsv");

  const emscripten::class_<Generator> generator("Generator");
  expose<calls::families>("families");
  expose<calls::generate>("generate");
  expose<calls::create_generator>("createGenerator");
  expose<calls::next_event>("nextEvent");

  expose<calls::evaluate>("evaluate");
  expose<calls::plan_comparison>("planComparison");
  expose<calls::compare>("compare");

  const emscripten::class_<OnlineFlow> flow("OnlineFlow");
  expose<calls::create_flow>("createFlow");
  expose<calls::send>("send");
  expose<calls::flow_state>("flowState");
}

}  // namespace evenkeel::wasm
