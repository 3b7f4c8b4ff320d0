package dev.parley.proto.internal;

/** The number of Netty's threads. It holds for the whole JVM, so only a {@code main} may set it. */
public final class TransportThreads {
  private TransportThreads() {}

  /**
   * One thread for two cores, unless the user has chosen. Netty's own choice, two threads a core,
   * spends more on waking them than on their work. Call it before any use of gRPC.
   */
  public static void setDefault() {
    System.getProperties()
        .putIfAbsent(
            "io.grpc.netty.shaded.io.netty.eventLoopThreads",
            String.valueOf((Runtime.getRuntime().availableProcessors() + 1) / 2));
  }
}
