#include "transport.h"

#include <grpcpp/create_channel.h>
#include <grpcpp/security/credentials.h>

#include <deque>
#include <future>
#include <map>
#include <sstream>
#include <thread>

#include "parley/v1/planner.grpc.pb.h"

namespace parley::internal {
namespace {

constexpr int kConnectMillis = 5'000;
constexpr int kKeepaliveMillis = 10'000;
// A plan alone may fill gRPC's default of 4 MiB.
constexpr int kLargestResponse = 16 << 20;

std::shared_ptr<grpc::Channel> dial(const Settings& settings) {
  grpc::ChannelArguments arguments;
  // Otherwise a new channel would inherit the connection, and the backoff, of an old one.
  arguments.SetInt(GRPC_ARG_USE_LOCAL_SUBCHANNEL_POOL, 1);
  // Despite its name, this is the time that an attempt to connect gets.
  arguments.SetInt(GRPC_ARG_MIN_RECONNECT_BACKOFF_MS, kConnectMillis);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIME_MS, kKeepaliveMillis);
  arguments.SetInt(GRPC_ARG_KEEPALIVE_TIMEOUT_MS, kKeepaliveMillis);
  arguments.SetInt(GRPC_ARG_HTTP2_MAX_PINGS_WITHOUT_DATA, 0);
  // The server may answer a larger request with a reset, which looks like a lost connection.
  arguments.SetMaxSendMessageSize(kLargestRequest);
  arguments.SetMaxReceiveMessageSize(kLargestResponse);
  auto credentials = grpc::InsecureChannelCredentials();
  if (settings.tls) {
    grpc::SslCredentialsOptions pems;
    pems.pem_root_certs = settings.tls->authorities;
    pems.pem_cert_chain = settings.tls->certificate;
    pems.pem_private_key = settings.tls->key;
    credentials = grpc::SslCredentials(pems);
  }
  // The scheme keeps a host named `unix` from being taken for one.
  return grpc::CreateCustomChannel("dns:///" + settings.address, credentials, arguments);
}

void authorize(grpc::ClientContext& context, const Settings& settings) {
  if (settings.token) context.AddMetadata("authorization", "Bearer " + *settings.token);
}

// On the monotonic clock, since a vehicle's wall clock may be set at any moment.
gpr_timespec after(Duration time) {
  return gpr_time_add(gpr_now(GPR_CLOCK_MONOTONIC),
                      gpr_time_from_nanos(std::chrono::nanoseconds(time).count(), GPR_TIMESPAN));
}

RpcError to_error(const grpc::Status& status) {
  if (status.ok()) return {StatusCode::kUnavailable, "the server ended the stream"};
  return {static_cast<StatusCode>(status.error_code()), status.error_message()};
}

// One call, with at most one read and one write under way, as gRPC demands.
struct Stream {
  struct Tag {
    Streams::Id stream;
    enum Kind { kStart, kRead, kWrite, kFinish } kind;
  };

  explicit Stream(Streams::Id id)
      : started{id, Tag::kStart},
        read{id, Tag::kRead},
        written{id, Tag::kWrite},
        finished{id, Tag::kFinish} {}

  void* begin(Tag& operation) {
    ++operations;
    return &operation;
  }

  void write_next() {
    if (!writable) return;
    if (!outbox.empty()) {
      writable = false;
      call->Write(outbox.front(), begin(written));
      outbox.pop_front();
    } else if (closing) {
      writable = false;
      done_writing = true;
      call->WritesDone(begin(written));
    }
  }

  void read_next(bool ok) {
    if (ok) {
      call->Read(&response, begin(read));
    } else {
      writable = false;
      done_writing = true;
      call->Finish(&status, begin(finished));
    }
  }

  std::optional<Streams::Event> complete(const Tag& operation, bool ok) {
    --operations;
    std::optional<Streams::Event> event;
    switch (operation.kind) {
      case Tag::kStart:
        read_next(ok);
        [[fallthrough]];
      case Tag::kWrite:
        // After a failed write the read fails too, and that fetches the status.
        writable = ok && !done_writing;
        write_next();
        break;
      case Tag::kRead:
        if (ok) event = {operation.stream, std::move(response), std::nullopt};
        read_next(ok);
        break;
      case Tag::kFinish:
        event = {operation.stream, {}, to_error(status)};
        break;
    }
    return event;
  }

  Tag started, read, written, finished;
  grpc::ClientContext context;
  std::unique_ptr<grpc::ClientAsyncReaderWriter<v1::ReplanRequest, v1::ReplanResponse>> call;
  std::deque<v1::ReplanRequest> outbox;
  v1::ReplanResponse response;
  grpc::Status status;
  int operations = 0;
  bool writable = false;
  bool closing = false;
  bool done_writing = false;
};

}  // namespace

Transport::Transport(Settings from) : settings(std::move(from)), channel_(dial(settings)) {}

RpcError Transport::timeout_error() const {
  std::ostringstream message;
  message << "no answer within " << std::chrono::duration<double>(settings.timeout).count() << " s";
  return {StatusCode::kDeadlineExceeded, message.str()};
}

void Transport::redial() {
  const std::lock_guard lock(mutex_);
  channel_ = dial(settings);
}

v1::Plan Transport::solve(v1::SolveRequest request) {
  std::unique_lock lock(mutex_);
  if (channel_->GetState(false) == GRPC_CHANNEL_TRANSIENT_FAILURE) channel_ = dial(settings);
  auto stub = v1::PlannerService::NewStub(channel_);
  lock.unlock();

  auto context = std::make_unique<grpc::ClientContext>();
  authorize(*context, settings);
  context->set_deadline(after(settings.timeout));
  // gRPC holds a call past its deadline while a write to the socket is stuck, so the call runs on a
  // thread that can be left behind.
  using Outcome = std::pair<grpc::Status, v1::SolveResponse>;
  std::packaged_task<Outcome()> call(
      [stub = std::move(stub), context = std::move(context), request = std::move(request)] {
        Outcome outcome;
        outcome.first = stub->Solve(context.get(), request, &outcome.second);
        return outcome;
      });
  auto answer = call.get_future();
  std::thread caller(std::move(call));
  if (answer.wait_for(settings.timeout + kTimeToLetGo) == std::future_status::timeout) {
    caller.detach();
    redial();
    throw timeout_error();
  }
  caller.join();
  auto [status, response] = answer.get();
  if (status.error_code() == grpc::UNAVAILABLE || status.error_code() == grpc::DEADLINE_EXCEEDED) {
    redial();
  }
  if (!status.ok()) throw to_error(status);
  return std::move(*response.mutable_plan());
}

struct Streams::State {
  State(const Settings& from, const std::string& key) : settings(from), routing_key(key) {}

  template <typename Action>
  void with(Id id, Action action) {
    const std::lock_guard lock(mutex);
    if (const auto found = streams.find(id); found != streams.end()) action(found->second);
  }

  const Settings settings;
  const std::string routing_key;
  grpc::CompletionQueue queue;
  std::mutex mutex;
  std::map<Id, Stream> streams;
  Id last_id = 0;
};

Streams::Streams(const Settings& settings, const std::string& routing_key)
    : state_(std::make_unique<State>(settings, routing_key)) {}

Streams::~Streams() {
  cancel_all();
  while (!empty()) next(std::chrono::seconds(1));
  state_->queue.Shutdown();
}

Streams::Id Streams::start(v1::Open open) {
  const auto stub = v1::PlannerService::NewStub(dial(state_->settings));
  const std::lock_guard lock(state_->mutex);
  const Id id = ++state_->last_id;
  Stream& stream = state_->streams.try_emplace(id, id).first->second;
  authorize(stream.context, state_->settings);
  stream.context.AddMetadata("parley-session", state_->routing_key);
  *stream.outbox.emplace_back().mutable_open() = std::move(open);
  stream.call = stub->PrepareAsyncReplan(&stream.context, &state_->queue);
  stream.call->StartCall(stream.begin(stream.started));
  return id;
}

void Streams::send(Id id, const v1::Update& update) {
  state_->with(id, [&](Stream& stream) {
    *stream.outbox.emplace_back().mutable_update() = update;
    stream.write_next();
  });
}

void Streams::half_close(Id id) {
  state_->with(id, [](Stream& stream) {
    stream.closing = true;
    stream.write_next();
  });
}

void Streams::cancel(Id id) {
  state_->with(id, [](Stream& stream) { stream.context.TryCancel(); });
}

void Streams::cancel_all() {
  const std::lock_guard lock(state_->mutex);
  for (auto& entry : state_->streams) entry.second.context.TryCancel();
}

bool Streams::empty() const {
  const std::lock_guard lock(state_->mutex);
  return state_->streams.empty();
}

std::optional<Streams::Event> Streams::next(Duration longest_wait) {
  void* tag = nullptr;
  bool ok = false;
  if (state_->queue.AsyncNext(&tag, &ok, after(longest_wait)) != grpc::CompletionQueue::GOT_EVENT) {
    return std::nullopt;
  }
  const Stream::Tag operation = *static_cast<Stream::Tag*>(tag);
  const std::lock_guard lock(state_->mutex);
  Stream& stream = state_->streams.at(operation.stream);
  auto event = stream.complete(operation, ok);
  if (stream.operations == 0) state_->streams.erase(operation.stream);
  return event;
}

}  // namespace parley::internal
