package dev.parley.server;

import java.io.IOException;
import java.net.UnknownHostException;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code parley-server} command. */
@Command(
    name = "parley-server",
    description = {
      "Serves parley.v1.PlannerService over gRPC, without encryption or authentication.",
      "Prints 'listening on HOST:PORT' when ready. On SIGTERM or Ctrl-C it refuses new calls, gives"
          + " those under way "
          + ParleyServer.GRACE_SECONDS
          + " seconds, and exits."
    },
    mixinStandardHelpOptions = true,
    versionProvider = ServerCommand.Version.class,
    sortOptions = false,
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {"0:stopped by a signal", "2:bad usage, or cannot listen on that address"})
final class ServerCommand implements Callable<Integer> {
  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The name or address to listen on. Default: ${DEFAULT-VALUE}.")
  String host = ParleyServer.DEFAULT_HOST;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port to listen on; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
  int port = ParleyServer.DEFAULT_PORT;

  @Spec CommandSpec spec = CommandSpec.create();

  public static void main(String[] args) {
    System.exit(new CommandLine(new ServerCommand()).execute(args));
  }

  @Override
  public Integer call() throws InterruptedException {
    if (!host.matches("[\\w.:%\\[\\]-]{1,255}")) {
      throw new ParameterException(spec.commandLine(), "--host: expected a name or an address");
    }
    ParleyServer server;
    try {
      server = ParleyServer.builder().host(host).port(port).start();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), "--" + e.getMessage(), e);
    } catch (IOException e) {
      String problem = "cannot listen on " + address(port) + ": " + reason(e);
      spec.commandLine().getErr().println("parley-server: " + problem);
      return ExitCode.USAGE;
    }
    Runtime.getRuntime().addShutdownHook(new Thread(() -> drain(server), "parley-drain"));
    spec.commandLine().getOut().println("listening on " + address(server.port()));
    server.awaitTermination();
    return ExitCode.OK;
  }

  private static void drain(ParleyServer server) {
    server.close();
    // The JVM would exit with 128 + the signal, which service managers report as a failure.
    Runtime.getRuntime().halt(ExitCode.OK);
  }

  private String address(int boundPort) {
    boolean bareIpv6 = host.contains(":") && !host.startsWith("[");
    return (bareIpv6 ? "[" + host + "]" : host) + ":" + boundPort;
  }

  private static String reason(IOException failure) {
    if (failure instanceof UnknownHostException) {
      return "unknown host";
    }
    Throwable cause = failure.getCause();
    return String.valueOf((cause == null ? failure : cause).getMessage());
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = ServerCommand.class.getPackage().getImplementationVersion();
      return new String[] {"parley-server " + (version == null ? "(unpackaged)" : version)};
    }
  }
}
