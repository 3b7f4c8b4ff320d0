package dev.parley.benchmarks;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.parley.client.ParleyClient;
import dev.parley.client.Session;
import dev.parley.server.ParleyServer;
import dev.parley.v1.Game;
import dev.parley.v1.Update;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/**
 * Runs a server for some minutes while its clients' processes are killed and replaced, and prints
 * its heap and threads.
 */
public final class Soak {
  private static final int CLIENTS = 2;
  private static final int SESSIONS_PER_CLIENT = 8;
  private static final int KILLS_PER_MINUTE = 4;
  private static final long CLIENT_LIFE_NANOS = Duration.ofMinutes(2).toNanos();

  private Soak() {}

  /** Takes the minutes; 12 if there is no argument. */
  public static void main(String[] args) throws IOException, InterruptedException {
    int minutes = args.length == 0 ? 12 : Integer.parseInt(args[0]);
    Deque<Process> clients = new ArrayDeque<>();
    try (ParleyServer server = ParleyServer.builder().port(0).start()) {
      System.out.println("minute  heap MiB  threads  open files");
      for (int kill = 1; kill <= minutes * KILLS_PER_MINUTE; kill++) {
        while (clients.size() < CLIENTS) {
          clients.add(startClient(server.port()));
        }
        Thread.sleep(60_000 / KILLS_PER_MINUTE);
        if (kill % KILLS_PER_MINUTE == 0) {
          report(kill / KILLS_PER_MINUTE);
        }
        Process oldest = clients.remove();
        if (!oldest.isAlive()) {
          throw new IllegalStateException("a client failed before it was killed");
        }
        oldest.destroyForcibly().waitFor();
      }
    } finally {
      clients.forEach(Process::destroyForcibly);
    }
  }

  private static Process startClient(int port) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return new ProcessBuilder(
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            ClientProcess.class.getName(),
            "127.0.0.1:" + port)
        .inheritIO()
        .start();
  }

  private static void report(int minute) {
    ManagementFactory.getMemoryMXBean().gc();
    long files =
        ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
            ? unix.getOpenFileDescriptorCount()
            : -1;
    System.out.printf(
        Locale.ROOT,
        "%6d  %8.1f  %7d  %10d%n",
        minute,
        ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1048576.0,
        ManagementFactory.getThreadMXBean().getThreadCount(),
        files);
  }

  /** One client process: sessions that replan, edit, and send bad updates. */
  public static final class ClientProcess {
    private ClientProcess() {}

    public static void main(String[] args) throws InterruptedException {
      Game game = Examples.message("ramp-merge-mpc");
      long end = System.nanoTime() + CLIENT_LIFE_NANOS;
      try (ParleyClient client = ParleyClient.connect(args[0])) {
        List<Session> sessions =
            Stream.generate(() -> client.open(game)).limit(SESSIONS_PER_CLIENT).toList();
        for (int tick = 1; System.nanoTime() - end < 0; tick++) {
          Update.Builder update = Update.newBuilder().setTime(0.05 * tick).setDelaySeconds(0.1);
          if (tick % 20 == 0) {
            update.getEditBuilder().addAllPutPlayers(game.getPlayersList());
          }
          Update bad = Update.newBuilder().setTime(Double.NaN).build();
          var answers =
              sessions.stream()
                  .flatMap(
                      session ->
                          Stream.of(
                              session.replanAsync(bad).exceptionally(rejected -> null),
                              session.replanAsync(update.build())))
                  .toList();
          Thread.sleep(50);
          answers.forEach(CompletableFuture::join);
        }
      }
    }
  }
}
