package dev.parley.server.internal.session;

import dev.parley.v1.Opened;
import dev.parley.v1.ReplanResponse;

/** The stream that a session answers on. */
public interface SessionStream extends ResponseStream<ReplanResponse> {
  /** Sends the answer to {@code open}, and goes on reading. */
  void opened(Opened opened);
}
