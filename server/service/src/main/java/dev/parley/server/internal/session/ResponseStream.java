package dev.parley.server.internal.session;

import io.grpc.Status;

/** The sending side of a call. Thread-safe; after its end, every call is ignored. */
public interface ResponseStream<T> {
  void send(T response);

  /** Whether the client has taken what was sent, or nearly all. */
  boolean isReady();

  void end(Status status);
}
