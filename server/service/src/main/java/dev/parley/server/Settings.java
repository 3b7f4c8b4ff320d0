package dev.parley.server;

import dev.parley.server.internal.ops.Tls;
import dev.parley.server.internal.ops.Tokens;
import dev.parley.server.internal.session.Sessions;
import io.grpc.InsecureServerCredentials;
import io.grpc.ServerCredentials;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A server's settings, at their defaults until the builder changes them. */
final class Settings {
  static final String DEFAULT_HOST = "127.0.0.1";
  static final int DEFAULT_PORT = 50051;
  static final int DEFAULT_BUDGET_SECONDS = 1;
  static final int DEFAULT_LINGER_SECONDS = 30;
  static final int DEFAULT_GRACE_SECONDS = 5;
  static final int DEFAULT_MAX_SESSIONS = 4096;

  String host = DEFAULT_HOST;
  int port = DEFAULT_PORT;
  @Nullable String metricsHost;
  int metricsPort;
  @Nullable Path certificate;
  @Nullable Path key;
  @Nullable Path clientCa;
  @Nullable Tokens tokens;
  boolean allowUnauthenticated;
  Duration defaultBudget = Duration.ofSeconds(DEFAULT_BUDGET_SECONDS);
  Duration linger = Duration.ofSeconds(DEFAULT_LINGER_SECONDS);
  Duration grace = Duration.ofSeconds(DEFAULT_GRACE_SECONDS);
  Duration warmUp = Duration.ZERO;
  int maxSessions = DEFAULT_MAX_SESSIONS;
  long memoryBytes = Runtime.getRuntime().maxMemory() / 2;
  int threads = Runtime.getRuntime().availableProcessors();

  Sessions.SessionLimits sessionLimits() {
    return new Sessions.SessionLimits(maxSessions, memoryBytes, linger, defaultBudget);
  }

  /**
   * Each session may have a half-dead stream beside its live one, and single solves need room too.
   */
  int maxCalls() {
    return 2 * maxSessions + 64;
  }

  /** Also checks that the server is not left open by mistake. */
  ServerCredentials credentials(InetAddress address) throws IOException {
    if (!address.isLoopbackAddress()
        && tokens == null
        && clientCa == null
        && !allowUnauthenticated) {
      throw new IllegalArgumentException(
          "host: beyond loopback, expected --token-file, --tls-client-ca or --allow-unauthenticated");
    }
    if (certificate != null && key != null) {
      return Tls.credentials(certificate, key, clientCa);
    }
    if (clientCa != null) {
      throw new IllegalArgumentException("tls-client-ca: expected --tls-cert and --tls-key too");
    }
    return InsecureServerCredentials.create();
  }
}
