package dev.parley.server;

import dev.parley.proto.internal.CompilerPriority;
import dev.parley.proto.internal.TransportThreads;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code parley-server} command. */
@Command(
    name = "parley-server",
    description = {
      "Serves parley.v1.PlannerService over gRPC, and prints 'listening on HOST:PORT' when ready. On SIGTERM or Ctrl-C it drains its calls, and exits.",
      "%nEach option can also be set in the environment: --max-sessions as PARLEY_MAX_SESSIONS.%n"
    },
    mixinStandardHelpOptions = true,
    versionProvider = ServerCommand.ManifestVersion.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:stopped by a signal", "2:bad usage, or cannot listen on that address"})
final class ServerCommand implements Callable<Integer> {
  private static final String DEFAULT = " Default: ${DEFAULT-VALUE}.";

  /**
   * It warns, with a stack trace, of each client that goes away mid-plan. Held, or its level would
   * be collected.
   */
  private static final Logger STREAM_LOG =
      Logger.getLogger("io.grpc.netty.shaded.io.grpc.netty.NettyServerHandler");

  private enum LogLevel {
    ERROR,
    WARN,
    INFO,
    DEBUG
  }

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The name or address to listen on." + DEFAULT)
  String host = Settings.DEFAULT_HOST;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port to listen on; 0 picks a free one." + DEFAULT)
  int port = Settings.DEFAULT_PORT;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Serve TLS with this PEM certificate chain.")
  @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, as PEM PKCS#8.")
  @Nullable Path key;

  @Option(
      names = "--tls-client-ca",
      paramLabel = "FILE",
      description = "Require client certificates that one in this PEM file has issued.")
  @Nullable Path clientCa;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Require a bearer token from this file, whose lines are IDENTITY:TOKEN.")
  @Nullable Path tokenFile;

  @Option(
      names = "--allow-unauthenticated",
      description = "Listen beyond loopback with neither tokens nor client certificates.")
  boolean allowUnauthenticated;

  @Option(
      names = "--default-budget",
      paramLabel = "S",
      description = "Seconds for an update that gives no budget." + DEFAULT)
  double defaultBudget = Settings.DEFAULT_BUDGET_SECONDS;

  @Option(
      names = "--linger",
      paramLabel = "S",
      description = "Seconds for which a session outlives its stream." + DEFAULT)
  double linger = Settings.DEFAULT_LINGER_SECONDS;

  @Option(
      names = "--grace",
      paramLabel = "S",
      description = "Seconds for which calls go on after SIGTERM." + DEFAULT)
  double grace = Settings.DEFAULT_GRACE_SECONDS;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description =
          "The least seconds of practice before it is ready. It goes on until the JVM has compiled the work, for up to five times as long, or twelve on a busy machine."
              + DEFAULT)
  double warmUp = 4;

  @Option(
      names = "--max-sessions",
      paramLabel = "N",
      description = "The most sessions to hold." + DEFAULT)
  int maxSessions = Settings.DEFAULT_MAX_SESSIONS;

  @Option(
      names = "--memory-budget",
      paramLabel = "MIB",
      description = "Memory for all sessions together. Default: half of the heap.")
  @Nullable Long memoryBudget;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many small solves run at once. Default: one a processor.")
  @Nullable Integer threads;

  @Option(
      names = "--metrics-port",
      paramLabel = "PORT",
      description = "Serve Prometheus metrics at /metrics. Default: none.")
  @Nullable Integer metricsPort;

  @Option(
      names = "--metrics-host",
      paramLabel = "HOST",
      description = "Where to serve them, with no authentication." + DEFAULT)
  String metricsHost = Settings.DEFAULT_HOST;

  @Option(
      names = "--log-level",
      paramLabel = "LEVEL",
      description = "One of ${COMPLETION-CANDIDATES}." + DEFAULT)
  LogLevel logLevel = LogLevel.INFO;

  @Spec CommandSpec spec = CommandSpec.create();

  private volatile @Nullable ParleyServer running;

  public static void main(String[] args) {
    TransportThreads.setDefault();
    ServerCommand command = new ServerCommand();
    Thread drain = new Thread(command::drain, "parley-drain");
    Runtime.getRuntime().addShutdownHook(drain);
    int status = command.commandLine(System.getenv()).execute(args);
    if (command.running == null) {
      Runtime.getRuntime().removeShutdownHook(drain);
      System.exit(status);
    }
  }

  CommandLine commandLine(Map<String, String> environment) {
    return new CommandLine(this)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setDefaultValueProvider(option -> fromEnvironment(option, environment))
        .setParameterExceptionHandler(
            (mistake, args) -> {
              mistake
                  .getCommandLine()
                  .getErr()
                  .println(mistake.getMessage() + "\nTry 'parley-server --help'.");
              return ExitCode.USAGE;
            });
  }

  private static @Nullable String fromEnvironment(
      ArgSpec argument, Map<String, String> environment) {
    if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
      return null;
    }
    String value =
        environment.get(
            "PARLEY_"
                + option.longestName().substring(2).replace('-', '_').toUpperCase(Locale.ROOT));
    // Kubernetes sets PARLEY_PORT to such a link wherever a service is named parley.
    return value == null || value.isEmpty() || value.startsWith("tcp://") ? null : value;
  }

  @Override
  public Integer call() throws InterruptedException {
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.dev.parley", logLevel.name());
    System.getProperties().putIfAbsent("org.slf4j.simpleLogger.showDateTime", "true");
    System.getProperties()
        .putIfAbsent("org.slf4j.simpleLogger.dateTimeFormat", "yyyy-MM-dd'T'HH:mm:ss.SSSXXX");
    STREAM_LOG.setLevel(logLevel == LogLevel.DEBUG ? Level.INFO : Level.SEVERE);
    ParleyServer server;
    try {
      server = builder().start();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), "--" + e.getMessage(), e);
    } catch (IOException e) {
      spec.commandLine().getErr().println("parley-server: " + e.getMessage());
      return ExitCode.USAGE;
    }
    running = server;
    if (warmUp > 0) {
      CompilerPriority.lower();
    }
    server
        .metricsPort()
        .ifPresent(
            bound ->
                spec.commandLine()
                    .getErr()
                    .println(
                        "metrics on http://" + Endpoint.address(metricsHost, bound) + "/metrics"));
    spec.commandLine().getOut().println("listening on " + Endpoint.address(host, server.port()));
    server.awaitTermination();
    return ExitCode.OK;
  }

  private ParleyServer.Builder builder() {
    ParleyServer.Builder builder =
        ParleyServer.builder()
            .host(host)
            .port(port)
            .allowUnauthenticated(allowUnauthenticated)
            .defaultBudget(seconds(defaultBudget))
            .linger(seconds(linger))
            .grace(seconds(grace))
            .warmUp(seconds(warmUp))
            .maxSessions(maxSessions);
    if (certificate != null && key != null) {
      builder.tls(certificate, key);
    } else if (certificate != null || key != null) {
      throw new IllegalArgumentException(
          key == null ? "tls-cert: expected --tls-key too" : "tls-key: expected --tls-cert too");
    }
    Optional.ofNullable(clientCa).ifPresent(builder::tlsClientCa);
    Optional.ofNullable(tokenFile).ifPresent(builder::tokenFile);
    Optional.ofNullable(memoryBudget).ifPresent(builder::memoryBudget);
    Optional.ofNullable(threads).ifPresent(builder::threads);
    return metricsPort == null ? builder : builder.metrics(metricsHost, metricsPort);
  }

  /** NaN becomes a time that the builder refuses. */
  private static Duration seconds(double seconds) {
    return Duration.ofNanos(Double.isNaN(seconds) ? -1 : Math.round(seconds * 1e9));
  }

  private void drain() {
    ParleyServer server = running;
    if (server != null) {
      server.close();
    }
    // The JVM would exit with 128 + the signal, which service managers report as a failure.
    Runtime.getRuntime().halt(ExitCode.OK);
  }

  /** Reads the version from the jar's manifest. */
  static final class ManifestVersion implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = ServerCommand.class.getPackage().getImplementationVersion();
      return new String[] {"parley-server " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
