package dev.parley.benchmarks;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import dev.parley.client.ParleyClient;
import dev.parley.v1.Plan;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.IntStream;

/** Vehicles that drive through a cluster in real time. Every second one is steered by a guess. */
final class Convoy implements AutoCloseable {
  static final int SIZE = 48;

  private final Cluster cluster;
  private final List<ConvoyVehicle> all = new ArrayList<>();
  private final List<List<ConvoyVehicle>> byServer = List.of(new ArrayList<>(), new ArrayList<>());
  private final List<Future<?>> loops = new ArrayList<>();
  private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();

  Convoy(Cluster cluster) throws IOException {
    this.cluster = cluster;
    Plan guess;
    try (ParleyClient client = ParleyClient.connect(cluster.address())) {
      guess = client.solve(Crossing.favouring(Crossing.Priority.NORTH_FIRST));
    }
    Failover.check(
        Crossing.order(guess) == Crossing.Priority.NORTH_FIRST, "the guess has the wrong order");
    for (int i = 0; i < SIZE; i++) {
      long before = cluster.routedTo(1);
      ConvoyVehicle vehicle = new ConvoyVehicle(cluster.address(), i, isSteered(i) ? guess : null);
      all.add(vehicle);
      byServer.get(cluster.routedTo(1) > before ? 1 : 0).add(vehicle);
    }
  }

  private static boolean isSteered(int number) {
    return number % 2 == 1;
  }

  /** Starts the loops, spread evenly over a period. */
  void drive() {
    long period = 1000L * ConvoyVehicle.PERIOD_MILLIS;
    for (int i = 0; i < SIZE; i++) {
      loops.add(
          clock.scheduleAtFixedRate(all.get(i)::tick, period * i / SIZE, period, MICROSECONDS));
    }
  }

  List<ConvoyVehicle> all() {
    return all;
  }

  /** The vehicles that began on a server. */
  List<ConvoyVehicle> on(int server) {
    return byServer.get(server);
  }

  long steeredOn(int server) {
    return on(server).stream().filter(vehicle -> isSteered(all.indexOf(vehicle))).count();
  }

  /** Waits until every vehicle has the answer to an update that is yet to be sent. */
  void awaitPlans() throws InterruptedException {
    long now = System.nanoTime();
    cluster.await(
        "every vehicle to get a plan",
        () -> all.stream().allMatch(vehicle -> vehicle.answeredSince(now)));
  }

  /** Checks that nothing went wrong, and that a lost plan would have shown. */
  void judge() {
    Failover.check(loops.stream().noneMatch(Future::isDone), "a vehicle's loop has stopped");
    List<String> faults =
        IntStream.range(0, SIZE)
            .filter(i -> !all.get(i).faults().isEmpty())
            .mapToObj(i -> "vehicle " + i + ": " + all.get(i).faults())
            .toList();
    Failover.check(faults.isEmpty(), String.join("\n", faults));
    Failover.check(
        all.stream().allMatch(vehicle -> vehicle.orderFromCold() == Crossing.Priority.EAST_FIRST),
        "a cold start finds the steered order too, so the run proves nothing");
  }

  @Override
  public void close() {
    clock.shutdownNow();
    all.forEach(ConvoyVehicle::close);
  }
}
