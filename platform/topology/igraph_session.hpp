#pragma once

#include <algorithm>
#include <new>
#include <string>
#include <utility>

#include <igraph.h>

#include "formats/input_error.hpp"
#include "formats/text/words.hpp"
#include "protocols/random.hpp"

namespace rewire::platform {

/// While a session lives, igraph draws from our stream, and neither prints nor aborts. igraph's
/// state is global, so there may be only one session at a time.
class IgraphSession {
 public:
  /// igraph's errors point to `origin`.
  IgraphSession(Origin origin, Random& random) : origin_(std::move(origin)) {
    current = this;
    generator_.name = "rewire";
    generator_.bits = 64;
    generator_.get = [](void* state) -> igraph_uint_t { return (*static_cast<Random*>(state))(); };
    // igraph_rng_set_default copies its argument in 0.10, but keeps the pointer from 1.0 on.
    *igraph_rng_default() = {&generator_, &random, true};
  }
  IgraphSession(const IgraphSession&) = delete;
  IgraphSession& operator=(const IgraphSession&) = delete;
  ~IgraphSession() {
    *igraph_rng_default() = outer_random_;
    igraph_set_error_handler(outer_error_);
    igraph_set_warning_handler(outer_warning_);
    igraph_set_fatal_handler(outer_fatal_);
  }

  /// Turns a failure into an InputError with igraph's reason.
  void check(igraph_error_t status) const {
    if (status == IGRAPH_SUCCESS) return;
    if (status == IGRAPH_ENOMEM) throw std::bad_alloc();
    throw InputError(origin_, error_.empty() ? igraph_strerror(status) : error_);
  }

 private:
  static std::string as_clause(std::string_view sentence) {
    std::string clause(formats::trimmed(sentence.substr(0, 300)));
    std::ranges::replace(clause, '\n', ' ');
    if (clause.ends_with('.')) clause.pop_back();
    return clause;
  }

  static void on_error(const char* reason, const char*, int, igraph_error_t) {
    // The first reason is the cause; igraph repeats the call on its way up.
    if (current->error_.empty()) current->error_ = as_clause(reason);
    IGRAPH_FINALLY_FREE();
  }

  static void on_fatal(const char* reason, const char*, int) {
    // This must not return. What igraph had allocated is given up, as its state is unknown.
    IGRAPH_FINALLY_CLEAN(IGRAPH_FINALLY_STACK_SIZE());
    throw InputError(current->origin_, "igraph gave up: " + as_clause(reason));
  }

  /// igraph's handlers take no context, so they find the session here.
  static inline IgraphSession* current = nullptr;

  Origin origin_;
  std::string error_;
  igraph_rng_type_t generator_{};
  igraph_rng_t outer_random_ = *igraph_rng_default();
  igraph_error_handler_t* outer_error_ = igraph_set_error_handler(on_error);
  igraph_warning_handler_t* outer_warning_ =
      igraph_set_warning_handler(igraph_warning_handler_ignore);
  igraph_fatal_handler_t* outer_fatal_ = igraph_set_fatal_handler(on_fatal);
};

/// Owns the igraph object that `make(&object, arguments...)` makes.
template <class Object, void (*destroy)(Object*)>
struct IgraphOwned {
  template <class Make, class... Arguments>
  IgraphOwned(const IgraphSession& session, Make make, Arguments... arguments) {
    session.check(make(&object, arguments...));
  }
  IgraphOwned(const IgraphOwned&) = delete;
  IgraphOwned& operator=(const IgraphOwned&) = delete;
  ~IgraphOwned() { destroy(&object); }

  Object object{};
};

using IgraphGraph = IgraphOwned<igraph_t, igraph_destroy>;
using IgraphIntegers = IgraphOwned<igraph_vector_int_t, igraph_vector_int_destroy>;
using IgraphReals = IgraphOwned<igraph_vector_t, igraph_vector_destroy>;

}  // namespace rewire::platform
