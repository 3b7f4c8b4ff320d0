package dev.parley.cli;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.GameFile;
import dev.parley.client.ParleyClient;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Game;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A command's client, and the server that it started if it was given none. */
final class Connection implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration GREETING_TIMEOUT = Duration.ofSeconds(5);

  /** Long enough for any game: the client's pings notice a dead server much sooner. */
  private static final Duration ANSWER_TIMEOUT = Duration.ofHours(1);

  private static final Duration RECONNECT_TIME = Duration.ofSeconds(5);

  private final String address;
  private final ParleyClient client;
  private final ParleyClient.Builder options;
  private final @Nullable ParleyServer ownServer;

  private Connection(
      String address, ParleyClient.Builder options, @Nullable ParleyServer ownServer) {
    this.address = address;
    this.options = options;
    this.client = options.timeout(ANSWER_TIMEOUT).reconnectFor(RECONNECT_TIME).connect();
    this.ownServer = ownServer;
  }

  static Connection toOwnServer() {
    try {
      ParleyServer server =
          ParleyServer.builder().host(LOOPBACK).port(0).grace(Duration.ZERO).start();
      String address = LOOPBACK + ":" + server.port();
      return new Connection(address, ParleyClient.builder(address), server);
    } catch (IOException e) {
      throw new CommandFailure(
          ExitStatus.UNREACHABLE, "cannot start a server on " + LOOPBACK + ": " + e.getMessage());
    }
  }

  /**
   * A port that accepts connections and says nothing looks just like a long solve. So this first
   * sends an empty game, which a Parley server refuses at once.
   */
  static Connection to(String address, ParleyClient.Builder options) {
    try (ParleyClient probe = options.timeout(GREETING_TIMEOUT).connect()) {
      probe.solve(Game.getDefaultInstance());
    } catch (StatusRuntimeException e) {
      if (e.getStatus().getCode() != Status.Code.INVALID_ARGUMENT) {
        throw unreachable(address, e.getStatus());
      }
    } catch (IllegalArgumentException e) {
      throw new CommandFailure(
          ExitStatus.BAD_INPUT, "a TLS file is not as expected: " + e.getMessage());
    }
    return new Connection(address, options, null);
  }

  /** A further connection, for the caller to close. It answers on its transport's thread. */
  ParleyClient another() {
    return options.executor(Runnable::run).connect();
  }

  interface Calls<T> {
    T run(ParleyClient client) throws BadInputException;
  }

  /** Runs calls about one file, and turns their failures into the command's. */
  <T> T call(GameFile file, Calls<T> calls) throws BadInputException {
    return call(file.name(), file::locate, calls);
  }

  /** {@code locate} places the server's objection to the file. */
  <T> T call(String name, Function<String, BadInputException> locate, Calls<T> calls)
      throws BadInputException {
    try {
      return calls.run(client);
    } catch (StatusRuntimeException e) {
      Status status = e.getStatus();
      switch (status.getCode()) {
        case INVALID_ARGUMENT, RESOURCE_EXHAUSTED -> throw locate.apply(reason(status));
        case UNAVAILABLE, DEADLINE_EXCEEDED, CANCELLED -> throw unreachable(address, status);
        default ->
            throw new CommandFailure(
                ExitStatus.CHECK_FAILED,
                "%s: the server failed with %s: %s"
                    .formatted(name, status.getCode(), reason(status)));
      }
    }
  }

  private static CommandFailure unreachable(String address, Status status) {
    if (status.getCode() == Status.Code.UNAUTHENTICATED) {
      return new CommandFailure(
          ExitStatus.BAD_INPUT,
          "the server at " + address + " expects a bearer token that it knows; see --token-file");
    }
    String reason =
        status.getCode() == Status.Code.DEADLINE_EXCEEDED ? "no answer in time" : reason(status);
    return new CommandFailure(
        ExitStatus.UNREACHABLE, "cannot reach a Parley server at " + address + ": " + reason);
  }

  /** The deepest cause says most: gRPC's own description is often just "io exception". */
  private static String reason(Status status) {
    String reason = Objects.requireNonNullElse(status.getDescription(), status.getCode().name());
    for (Throwable cause = status.getCause(); cause != null; cause = cause.getCause()) {
      reason = Objects.requireNonNullElse(cause.getMessage(), reason);
    }
    return reason;
  }

  @Override
  public void close() {
    client.close();
    if (ownServer != null) {
      ownServer.close();
    }
  }
}
