#pragma once

#include "call.hpp"

/// Events and steps cross as JSON, but for plain submits and their steps, where JSON made `run()`
/// 1.7 to 2.6 times slower. wasm/api/steps.ts is the other end.
namespace evenkeel::wasm {

/// Overwrites `event`, whose memory serves again for a plain submit.
void take_event(Call& call, Event& event);
void reply_event(const Event& event);
void reply_step(const Step& step);

}  // namespace evenkeel::wasm
