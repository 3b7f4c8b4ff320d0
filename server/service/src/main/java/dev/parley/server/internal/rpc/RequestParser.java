package dev.parley.server.internal.rpc;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.DiscardUnknownFieldsParser;
import com.google.protobuf.Message;
import com.google.protobuf.Parser;
import dev.parley.server.internal.session.Failures;
import dev.parley.server.internal.session.MemoryBudget;
import dev.parley.server.internal.wire.MessagePartCounter;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Parses requests and runs their handler. A small one stays on the transport's thread. A large one
 * would hold up that thread's other streams, so it moves to another, within the memory budget.
 */
final class RequestParser<T extends Message> {
  private static final int SMALL_BYTES = 64 << 10;

  /** A request's bytes, its messages, and the solver's copy of them. */
  private static final long MEMORY_PER_BYTE = 6;

  private final Parser<T> parser;
  private final Descriptor type;
  private final Executor largeRequests;
  private final MemoryBudget memory;

  @SuppressWarnings("unchecked") // A message's parser makes messages of its own type.
  RequestParser(T prototype, Executor largeRequests, MemoryBudget memory) {
    parser = DiscardUnknownFieldsParser.wrap((Parser<T>) prototype.getParserForType());
    type = prototype.getDescriptorForType();
    this.largeRequests = largeRequests;
    this.memory = memory;
  }

  /** Whatever the parser or the handler throws goes to {@code refuse}. */
  void read(byte[] request, Consumer<T> handler, Consumer<Status> refuse) {
    if (request.length <= SMALL_BYTES) {
      handle(request, handler, refuse);
      return;
    }
    try {
      MemoryBudget.Reservation reservation =
          memory.reserve("request", MEMORY_PER_BYTE * request.length);
      largeRequests.execute(
          () -> {
            try (reservation) {
              handle(request, handler, refuse);
            }
          });
    } catch (StatusRuntimeException e) {
      refuse.accept(e.getStatus());
    }
  }

  private void handle(byte[] request, Consumer<T> handler, Consumer<Status> refuse) {
    try {
      if (request.length > SMALL_BYTES) {
        MessagePartCounter.require(request, type);
      }
      handler.accept(parser.parseFrom(request));
    } catch (IOException e) {
      refuse.accept(
          Status.INVALID_ARGUMENT.withDescription(
              "request: expected a " + type.getFullName() + " message"));
    } catch (RuntimeException | Error e) {
      refuse.accept(Failures.statusOf(e));
    }
  }
}
