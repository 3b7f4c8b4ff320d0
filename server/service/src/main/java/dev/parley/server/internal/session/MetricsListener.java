package dev.parley.server.internal.session;

import io.grpc.Status;

/** Hears what the server does. Called on many threads; must be quick, and must not throw. */
public interface MetricsListener {
  MetricsListener NONE = new MetricsListener() {};

  /** A plan was sent, after its deadline if {@code late}. */
  default void planned(dev.parley.v1.Plan plan, boolean late) {}

  default void rejected() {}

  default void opened(boolean resumed) {}

  /** The server ended a call with a status other than OK. */
  default void failed(Status.Code code) {}
}
