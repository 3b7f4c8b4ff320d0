package dev.parley.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;

/** HAProxy with {@code deploy/haproxy.cfg}, and two servers, as processes on loopback. */
final class Cluster implements AutoCloseable {
  /** Something to wait for. */
  interface Condition {
    boolean holds() throws IOException;
  }

  /** The results of a health check, with HAProxy's names for them. */
  enum Health {
    SERVING("L7OK"),
    NOT_SERVING("L7OKC"),
    ABSENT("L4CON");

    private final String check;

    Health(String check) {
      this.check = check;
    }
  }

  private static final String HOST = "127.0.0.1";
  private static final int PROXY = 2;
  private static final int POLL_MILLIS = 20;
  private static final int SCRAPE_MILLIS = 60_000;

  /** It may take in a build by the launcher. */
  private static final long TIMEOUT_NANOS = MINUTES.toNanos(2);

  // By the number of the server, or PROXY.
  private final Map<Integer, Process> processes = new ConcurrentHashMap<>();
  private final List<Integer> ports;
  private final List<Integer> metricsPorts;

  Cluster() throws IOException {
    List<Integer> free = freePorts(6);
    ports = free.subList(0, 3);
    metricsPorts = free.subList(3, 6);
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  private static List<Integer> freePorts(int count) throws IOException {
    List<Integer> free = new ArrayList<>();
    if (count > 0) {
      // Held open meanwhile, so that the others differ.
      try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getAllByName(HOST)[0])) {
        free.add(socket.getLocalPort());
        free.addAll(freePorts(count - 1));
      }
    }
    return free;
  }

  String address() {
    return HOST + ":" + ports.get(PROXY);
  }

  /** Its grace outlasts our timeout, so a drain ends only if every stream leaves by itself. */
  void startServer(int server, double warmUpSeconds) throws IOException {
    start(
        server,
        new ProcessBuilder(
            System.getenv().getOrDefault("PARLEY_SERVER", "bin/parley-server"),
            "--host=" + HOST,
            "--port=" + ports.get(server),
            "--metrics-port=" + metricsPorts.get(server),
            "--warm-up=" + warmUpSeconds,
            "--grace=600"));
  }

  void startProxy() throws IOException {
    ProcessBuilder proxy = new ProcessBuilder("haproxy", "-db", "-f", "deploy/haproxy.cfg");
    Map<String, String> environment = proxy.environment();
    environment.keySet().removeIf(name -> name.startsWith("PARLEY_PROXY_"));
    environment.put("PARLEY_PROXY_LISTEN", address());
    environment.put("PARLEY_PROXY_STATUS", HOST + ":" + metricsPorts.get(PROXY));
    environment.put("PARLEY_PROXY_SERVER_1", HOST + ":" + ports.get(0));
    environment.put("PARLEY_PROXY_SERVER_2", HOST + ":" + ports.get(1));
    start(PROXY, proxy);
  }

  /** All that it prints goes to standard error. */
  private void start(int number, ProcessBuilder command) throws IOException {
    Process process = command.redirectErrorStream(true).start();
    processes.put(number, process);
    Thread log =
        new Thread(new FutureTask<>(() -> process.getInputStream().transferTo(System.err)));
    log.setDaemon(true);
    log.start();
  }

  void restartProxy() throws IOException, InterruptedException {
    kill(PROXY);
    startProxy();
  }

  void kill(int server) throws InterruptedException {
    take(server).destroyForcibly().waitFor();
  }

  /** Sends SIGTERM, and waits for a clean exit. */
  void drain(int server) throws InterruptedException {
    Process process = take(server);
    process.toHandle().destroy(); // Process.destroy would close its output too.
    try {
      await("the drained server to exit", () -> !process.isAlive());
    } finally {
      process.destroyForcibly();
    }
    if (process.exitValue() != 0) {
      throw new IllegalStateException("the drained server exited with " + process.exitValue());
    }
  }

  /** Its connections stay open and silent, as if its machine had lost power. */
  void freeze(int server) throws IOException, InterruptedException {
    long pid = Objects.requireNonNull(processes.get(server)).pid();
    if (new ProcessBuilder("sh", "-c", "kill -STOP " + pid).start().waitFor() != 0) {
      throw new IllegalStateException("could not stop process " + pid);
    }
  }

  private Process take(int number) {
    return Objects.requireNonNull(processes.remove(number));
  }

  /** Waits until the proxy has found a server to be so. */
  void awaitHealth(int server, Health health) throws InterruptedException {
    await(
        "server " + (server + 1) + " to be " + health,
        () ->
            proxyMetric("check_status", server, ",state=\"" + health.check + "\"") == 1
                && proxyMetric("status", server, ",state=\"UP\"")
                    == (health == Health.SERVING ? 1 : 0));
  }

  /** How many calls this run of the proxy has sent to a server. */
  long routedTo(int server) throws IOException {
    return proxyMetric("sessions_total", server, "");
  }

  /** How many streams have resumed a session on a server, or else opened a new one. */
  long opened(int server, boolean resumed) throws IOException {
    return metric(server, "parley_opened_streams_total{resumed=\"" + resumed + "\"}");
  }

  private long proxyMetric(String name, int server, String labels) throws IOException {
    return metric(
        PROXY,
        "haproxy_server_%s{proxy=\"parley\",server=\"server%d\"%s}"
            .formatted(name, server + 1, labels));
  }

  private long metric(int number, String series) throws IOException {
    URI metrics = URI.create("http://" + HOST + ":" + metricsPorts.get(number) + "/metrics");
    URLConnection connection = metrics.toURL().openConnection(Proxy.NO_PROXY);
    connection.setReadTimeout(SCRAPE_MILLIS);
    try (InputStream page = connection.getInputStream()) {
      return new String(page.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith(series + " "))
          .mapToLong(line -> Math.round(Double.parseDouble(line.substring(series.length()))))
          .sum();
    }
  }

  void await(String what, Condition condition) throws InterruptedException {
    long began = System.nanoTime();
    IOException unreachable = null;
    while (System.nanoTime() - began < TIMEOUT_NANOS
        && processes.values().stream().allMatch(Process::isAlive)) {
      try {
        if (condition.holds()) {
          return;
        }
      } catch (IOException e) {
        unreachable = e;
      }
      Thread.sleep(POLL_MILLIS);
    }
    throw new IllegalStateException(
        "waited in vain for " + what + ", with " + processes.values(), unreachable);
  }

  @Override
  public void close() {
    processes.values().forEach(Process::destroyForcibly);
  }
}
