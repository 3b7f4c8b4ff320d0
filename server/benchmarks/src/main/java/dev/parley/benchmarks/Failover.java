package dev.parley.benchmarks;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * Drives vehicles through HAProxy and two servers while each part fails in turn. It checks that all
 * carry on in their own equilibrium, and prints the longest gaps between their plans.
 */
public final class Failover {
  /** What befalls the cluster. */
  private interface Event {
    void happen() throws IOException, InterruptedException;
  }

  private static final int SURVIVOR = 0;
  private static final int VICTIM = 1;
  private static final double ENDLESS_SECONDS = 3600;
  private static final long WATCH_MILLIS = 500;

  private final Cluster cluster;
  private final double warmUpSeconds;

  private Failover(Cluster cluster, double warmUpSeconds) {
    this.cluster = cluster;
    this.warmUpSeconds = warmUpSeconds;
  }

  /** Takes the seconds for which servers, and then vehicles, warm up; 1 if there is no argument. */
  public static void main(String[] args) throws IOException, InterruptedException {
    double warmUpSeconds = args.length == 0 ? 1 : Double.parseDouble(args[0]);
    try (Cluster cluster = new Cluster()) {
      new Failover(cluster, warmUpSeconds).run();
    }
  }

  private void run() throws IOException, InterruptedException {
    cluster.startProxy();
    cluster.startServer(SURVIVOR, warmUpSeconds);
    cluster.awaitHealth(SURVIVOR, Cluster.Health.SERVING);
    avoidAServerThatWarmsUp();

    System.out.printf(
        Locale.ROOT,
        "%d vehicles, each with an update every %d ms. The longest gap between plans:%n%n"
            + "| Event | Vehicles moved | Gap, moved | Gap, unmoved |%n|---|---|---|---|%n",
        Convoy.SIZE,
        ConvoyVehicle.PERIOD_MILLIS);
    startVictim();
    resumeAfterACut();
    moveAfter("SIGTERM", () -> cluster.drain(VICTIM));
    startVictim();
    moveAfter("SIGKILL", () -> cluster.kill(VICTIM));
    startVictim();
    moveAfter("A server freezes", () -> cluster.freeze(VICTIM));
  }

  private void startVictim() throws IOException, InterruptedException {
    cluster.awaitHealth(VICTIM, Cluster.Health.ABSENT);
    cluster.startServer(VICTIM, warmUpSeconds);
    cluster.awaitHealth(VICTIM, Cluster.Health.SERVING);
  }

  private void avoidAServerThatWarmsUp() throws IOException, InterruptedException {
    cluster.startServer(VICTIM, ENDLESS_SECONDS);
    cluster.awaitHealth(VICTIM, Cluster.Health.NOT_SERVING);
    try (Convoy convoy = new Convoy(cluster)) {
      check(convoy.on(VICTIM).isEmpty(), "a server got sessions during its warm-up");
    }
    cluster.kill(VICTIM);
  }

  /** A new proxy knows nothing of the old one's streams, so only the hash can lead them back. */
  private void resumeAfterACut() throws IOException, InterruptedException {
    try (Convoy convoy = new Convoy(cluster)) {
      settle(convoy);
      watch(convoy, () -> {});
      report("None", List.of(), convoy.all());

      long[] fresh = {cluster.opened(0, false), cluster.opened(1, false)};
      watch(convoy, cluster::restartProxy);
      report("The proxy is killed and restarted", List.of(), convoy.all());
      for (int server = 0; server < 2; server++) {
        long resumed = cluster.opened(server, true);
        long strays = cluster.opened(server, false) - fresh[server];
        check(
            resumed >= convoy.on(server).size() && strays == 0,
            "server %d had %d sessions, but resumed %d and opened %d"
                .formatted(server + 1, convoy.on(server).size(), resumed, strays));
      }
      convoy.judge();
    }
  }

  private void moveAfter(String name, Event event) throws IOException, InterruptedException {
    try (Convoy convoy = new Convoy(cluster)) {
      settle(convoy);
      long before = cluster.opened(SURVIVOR, false);
      watch(convoy, event);
      report(name, convoy.on(VICTIM), convoy.on(SURVIVOR));
      check(
          cluster.opened(SURVIVOR, false) - before >= convoy.on(VICTIM).size(),
          "a vehicle did not move to the other server");
      convoy.judge();
    }
  }

  private void settle(Convoy convoy) throws InterruptedException {
    for (int server = 0; server < 2; server++) {
      check(
          convoy.on(server).size() >= Convoy.SIZE / 4 && convoy.steeredOn(server) > 0,
          "the sessions are not spread over both servers");
    }
    convoy.drive();
    Thread.sleep(Math.round(1000 * warmUpSeconds));
    convoy.awaitPlans();
  }

  private static void watch(Convoy convoy, Event event) throws IOException, InterruptedException {
    convoy.all().forEach(ConvoyVehicle::takeLongestGapMillis);
    event.happen();
    convoy.awaitPlans();
    Thread.sleep(WATCH_MILLIS);
    convoy.awaitPlans();
  }

  private static void report(String event, List<ConvoyVehicle> moved, List<ConvoyVehicle> unmoved) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %s | %s |%n",
        event,
        moved.size(),
        longestGap(moved),
        longestGap(unmoved));
  }

  private static String longestGap(List<ConvoyVehicle> vehicles) {
    OptionalDouble millis =
        vehicles.stream().mapToDouble(ConvoyVehicle::takeLongestGapMillis).max();
    return millis.isPresent() ? Math.round(millis.getAsDouble()) + " ms" : "";
  }

  static void check(boolean condition, String fault) {
    if (!condition) {
      throw new IllegalStateException(fault);
    }
  }
}
