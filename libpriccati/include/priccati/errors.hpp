// The exceptions that priccati throws.
#pragma once

#include <stdexcept>

namespace priccati {

/// The base of every exception below. The message names the cause and, where there is one, the remedy.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// An argument breaks what the function assumes.
class InputError : public Error {
public:
  using Error::Error;
};

/// The work would pass a limit of `Settings`.
class LimitError : public Error {
public:
  using Error::Error;
};

/// `Settings::shouldStop` returned true.
class Interrupted : public Error {
public:
  Interrupted() : Error("interrupted") {}
};

/// A self-check failed. This is a fault of priccati, and no result is returned.
class InternalError : public Error {
public:
  using Error::Error;
};

} // namespace priccati
