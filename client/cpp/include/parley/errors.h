// What the client throws, besides std::invalid_argument for a bad option or file.
#pragma once

#include <stdexcept>
#include <string>

namespace parley {

// gRPC's status codes, with the same numbers.
enum class StatusCode {
  kCancelled = 1,
  kUnknown,
  kInvalidArgument,
  kDeadlineExceeded,
  kNotFound,
  kAlreadyExists,
  kPermissionDenied,
  kResourceExhausted,
  kFailedPrecondition,
  kAborted,
  kOutOfRange,
  kUnimplemented,
  kInternal,
  kUnavailable,
  kDataLoss,
  kUnauthenticated,
};

// gRPC's name for the code, such as "INVALID_ARGUMENT".
const char* to_string(StatusCode code) noexcept;

// A call failed. If it was a session's, the session is over.
class RpcError : public std::runtime_error {
 public:
  RpcError(StatusCode code, const std::string& message)
      : std::runtime_error(to_string(code) + (": " + message)), code_(code), message_(message) {}

  StatusCode code() const noexcept { return code_; }
  const std::string& message() const noexcept { return message_; }

 private:
  StatusCode code_;
  std::string message_;
};

// A bad update, of which nothing was applied. The session goes on.
class UpdateRejected : public std::runtime_error {
 public:
  UpdateRejected(const std::string& field, const std::string& message)
      : std::runtime_error(field + ": " + message), field_(field), message_(message) {}

  // The path within the update, such as "states[1].state[2]".
  const std::string& field() const noexcept { return field_; }
  const std::string& message() const noexcept { return message_; }

 private:
  std::string field_;
  std::string message_;
};

}  // namespace parley
