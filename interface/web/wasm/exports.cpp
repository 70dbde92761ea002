#include <emscripten/bind.h>
#include <emscripten/emscripten.h>

#include "../bridge/messages.hpp"

namespace hashproof::interface {
namespace {

std::string reply_with_progress(const std::string& request, const emscripten::val& show) {
  constexpr double milliseconds_between = 100;
  double next = 0;
  return reply_to(request, [&](std::string_view work, double share) {
    const double now = emscripten_get_now();
    if (now < next) return;
    next = now + milliseconds_between;
    show(std::string(work), share);
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(hashproof) {
  emscripten::function("run", &reply_with_progress);
  emscripten::function("decode", &decoded_file);
}

}  // namespace hashproof::interface
