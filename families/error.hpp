#pragma once

#include <stdexcept>

namespace hashproof {

/// The base of all that hashproof throws about its input. A false claim is a verdict, not an error.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A family or claim that means nothing. what() gives the cause, the place and the cure.
class InvalidInput : public Error {
 public:
  using Error::Error;
};

/// Well-formed input that needs more work than is allowed. what() says how much.
class OutOfReach : public Error {
 public:
  using Error::Error;
};

}  // namespace hashproof
