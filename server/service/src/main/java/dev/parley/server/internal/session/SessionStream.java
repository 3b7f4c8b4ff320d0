package dev.parley.server.internal.session;

import dev.parley.v1.Opened;
import dev.parley.v1.ReplanResponse;
import io.grpc.Status;

/** The stream that a session answers on. Thread-safe; after its end, every call is ignored. */
public interface SessionStream {
  /** Sends the answer to {@code open}, and goes on reading. */
  void opened(Opened opened);

  void send(ReplanResponse response);

  /** Whether the client has taken what was sent, or nearly all. */
  boolean isReady();

  void end(Status status);
}
