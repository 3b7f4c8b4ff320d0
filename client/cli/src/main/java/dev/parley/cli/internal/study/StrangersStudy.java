package dev.parley.cli.internal.study;

import dev.parley.cli.internal.simulation.ReplanStats;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.study.strangers.Contender;
import dev.parley.cli.internal.study.strangers.CrowdRun;
import dev.parley.cli.internal.study.strangers.FailurePlots;
import dev.parley.cli.internal.study.strangers.FleetRun;
import dev.parley.cli.internal.study.strangers.FleetScene;
import dev.parley.cli.internal.study.strangers.RunTally;
import dev.parley.cli.internal.study.strangers.SceneRun;
import dev.parley.cli.internal.study.strangers.StrangerScene;
import dev.parley.cli.internal.study.strangers.StrangerTables;
import dev.parley.cli.internal.study.strangers.StrangerTables.CrowdTiming;
import dev.parley.cli.internal.study.strangers.WrongSpeedRun;
import dev.parley.cli.internal.study.strangers.WrongSpeedRun.Misses;
import dev.parley.cli.internal.text.Progress;
import dev.parley.cli.internal.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * Parley among road users that do not follow its plan. Run i of each part has the study's seed plus
 * i, so any one can be driven again alone.
 */
public final class StrangersStudy {
  private static final String WRONG_SPEED = "wrong-speed";
  private static final String EIGHT = "eight-strangers";
  private static final String CROWD = "crowd";

  /** The names that {@code --scenes} takes. */
  public static final List<String> PARTS =
      Stream.of(
              StrangerScene.values(), FleetScene.values(), new Object[] {WRONG_SPEED, EIGHT, CROWD})
          .flatMap(Arrays::stream)
          .map(Object::toString)
          .toList();

  private static final int LEAST_ARRIVED_PERCENT = 99;

  private final StudyContext context;
  private final StrangerTables tables;

  private StrangersStudy(StudyContext context) {
    this.context = context;
    tables = new StrangerTables(context.sheet);
  }

  static void run(StudyContext context) {
    StrangersStudy study = new StrangersStudy(context);
    context.warmUp(
        () -> {
          for (StrangerScene scene : List.of(StrangerScene.MERGE, StrangerScene.LEFT_TURN)) {
            new SceneRun(scene, 0, Contender.PARLEY).drive(context.client, Watcher.NONE);
          }
        });
    study.scenes();
    study.fleets();
    if (context.includes(WRONG_SPEED)) {
      study.wrongSpeed();
    }
    if (context.includes(EIGHT)) {
      study.eightStrangers();
    }
    if (context.includes(CROWD)) {
      study.crowd();
    }
  }

  private void scenes() {
    Map<String, Map<Contender, RunTally>> results = new LinkedHashMap<>();
    RunTally parley = new RunTally();
    for (StrangerScene scene : StrangerScene.values()) {
      if (context.includes(scene.toString())) {
        Map<Contender, RunTally> tallies = new EnumMap<>(Contender.class);
        for (Contender contender : Contender.values()) {
          RunTally tally = new RunTally();
          repeat(
              scene + ", " + contender.label,
              context.samples,
              seed ->
                  tally.add(
                      new SceneRun(scene, seed, contender).drive(context.client, Watcher.NONE)));
          tallies.put(contender, tally);
        }
        results.put(scene.toString(), tallies);
        RunTally own = Objects.requireNonNull(tallies.get(Contender.PARLEY));
        parley.addAll(own);
        own.firstFailure()
            .ifPresent(
                seed ->
                    new SceneRun(scene, seed, Contender.PARLEY)
                        .drive(context.client, plots(scene, seed)));
      }
    }
    if (!results.isEmpty()) {
      tables.scenes(results);
      requireSafe("Parley", parley);
      context.require(
          100L * parley.arrived() >= (long) LEAST_ARRIVED_PERCENT * parley.runs(),
          "Parley arrived in fewer than " + LEAST_ARRIVED_PERCENT + "% of runs");
    }
  }

  private void fleets() {
    Map<String, RunTally> results = new LinkedHashMap<>();
    RunTally all = new RunTally();
    for (FleetScene scene : FleetScene.values()) {
      if (context.includes(scene.toString())) {
        RunTally tally = new RunTally();
        repeat(
            scene.toString(),
            share(3, 5),
            seed -> tally.add(new FleetRun(scene, seed).drive(context.client, Watcher.NONE)));
        results.put(scene.toString(), tally);
        all.addAll(tally);
        tally
            .firstFailure()
            .ifPresent(seed -> new FleetRun(scene, seed).drive(context.client, plots(scene, seed)));
      }
    }
    if (!results.isEmpty()) {
      tables.fleets(results);
      requireSafe("a fleet", all);
      context.require(
          all.stalled() == 0, "a fleet was deadlocked in " + Text.count(all.stalled(), "run"));
    }
  }

  private void wrongSpeed() {
    List<Misses> misses = new ArrayList<>();
    repeat(
        WRONG_SPEED,
        context.samples,
        seed -> misses.add(WrongSpeedRun.drive(context.client, seed)));
    tables.wrongSpeed(misses);
  }

  /** The two scenes that have eight. */
  private void eightStrangers() {
    ReplanStats stats = new ReplanStats();
    for (StrangerScene scene : List.of(StrangerScene.MERGE, StrangerScene.LANE_CHANGE)) {
      repeat(
          EIGHT,
          share(1, 5),
          seed ->
              stats.add(
                  new SceneRun(scene, seed, Contender.PARLEY)
                      .drive(context.client, Watcher.NONE)
                      .stats()));
    }
    tables.eightStrangers(stats);
  }

  private void crowd() {
    context.warmUp(() -> new CrowdRun(0, CrowdRun.CARS).drive(context.client, false));
    List<CrowdTiming> timings = new ArrayList<>();
    for (boolean filtered : new boolean[] {false, true}) {
      for (int sent : new int[] {20, CrowdRun.CARS}) {
        timings.add(new CrowdTiming(sent, filtered, new ReplanStats()));
      }
    }
    // In turn, so that a busy spell of the machine slows all four alike.
    repeat(
        CROWD,
        share(1, 10),
        seed -> {
          for (CrowdTiming one : timings) {
            one.stats().add(new CrowdRun(seed, one.sent()).drive(context.client, one.filtered()));
          }
        });
    tables.crowd(timings);
  }

  private Watcher plots(Object scene, long seed) {
    return new FailurePlots(context.sheet, scene + ", which fails with seed " + seed);
  }

  /** A fraction of the samples, rounded up. */
  private int share(int numerator, int denominator) {
    return (context.samples * numerator + denominator - 1) / denominator;
  }

  private void repeat(String name, int runs, LongConsumer run) {
    try (Progress progress = context.progress("runs of " + name, runs)) {
      for (int i = 0; i < runs; i++, progress.advance()) {
        run.accept(context.seed + i);
      }
    }
  }

  private void requireSafe(String who, RunTally tally) {
    context.require(
        tally.collisions() == 0, who + " collided in " + Text.count(tally.collisions(), "run"));
    context.require(
        tally.offRoad() == 0, who + " left the road in " + Text.count(tally.offRoad(), "run"));
  }
}
