package dev.parley.cli.internal.study;

import dev.parley.cli.internal.judge.Verdict.Incident;
import dev.parley.cli.internal.report.Plot;
import dev.parley.cli.internal.report.Sheet;
import dev.parley.cli.internal.simulation.Controller;
import dev.parley.cli.internal.simulation.GameSetup;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Setup;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.simulation.Simulation.Watcher;
import dev.parley.cli.internal.simulation.drivers.PeerGames;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Progress;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import dev.parley.v1.Update;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/**
 * Two cars at a merge, each with a session of its own. One guesses that the merger goes first, and
 * the other that it waits.
 */
final class MismatchStudy {
  private static final double SECONDS = 3;
  private static final double RATE = 50;
  private static final double MARGIN = 0.02;

  /** In a guess, one car speeds up by as much as this, and the other slows down alike. */
  private static final double GUESSED_ACCELERATION = 0.2;

  /** What each car makes of the other. */
  private enum Regard {
    FOLLOWING,
    NOT_FOLLOWING,
    AS_STRANGER
  }

  /** By tick, in how many runs the two disagreed; and how many runs had a collision. */
  private static final class Disagreements {
    final Regard regard;
    final int[] mismatched = new int[(int) (SECONDS * RATE)];
    int collisions;

    Disagreements(Regard regard) {
      this.regard = regard;
    }

    int atEnd() {
      return mismatched[mismatched.length - 1];
    }

    List<double[]> course() {
      return Plot.points(mismatched.length, tick -> tick / RATE, tick -> mismatched[tick]);
    }

    JsonObject json() {
      return new JsonObject()
          .put("mismatched_at_start", mismatched[0])
          .put("mismatched_at_end", atEnd())
          .put("collisions", collisions);
    }
  }

  private MismatchStudy() {}

  static void run(StudyContext context) {
    Game.Builder merge = StudyGames.example("ramp-merge-2").toBuilder();
    merge.getSafetyMarginBuilder().setDistance(MARGIN);
    Disagreements following = new Disagreements(Regard.FOLLOWING);
    Disagreements stubborn = new Disagreements(Regard.NOT_FOLLOWING);
    Disagreements wary = new Disagreements(Regard.AS_STRANGER);
    try (Progress progress = context.progress("starts", context.samples)) {
      for (int sample = 0; sample < context.samples; sample++, progress.advance()) {
        Game start = StudyGames.scatteredOnHighway(merge.build(), context.random);
        double sign = context.random.nextBoolean() ? 1 : -1;
        List<Plan> guesses =
            DoubleStream.of(sign, -sign)
                .mapToObj(
                    way -> guess(start, way * context.random.nextDouble(GUESSED_ACCELERATION)))
                .toList();
        Simulation simulation = new Simulation(SECONDS, RATE, 1, context.random.nextLong());
        drive(context, start, guesses, simulation, following);
        drive(context, start, guesses, simulation, stubborn);
        drive(context, start, guesses, simulation, wary);
      }
    }
    Sheet sheet = context.sheet;
    sheet.table(
        "runs", "paper, of 100", "here, following the other", "not following", "as strangers");
    sheet.row(
        "disagree at the start",
        "a third",
        following.mismatched[0],
        stubborn.mismatched[0],
        wary.mismatched[0]);
    sheet.row("disagree at the end", "2", following.atEnd(), stubborn.atEnd(), wary.atEnd());
    sheet.row("with a collision", "", following.collisions, stubborn.collisions, wary.collisions);
    sheet.note("Two plans disagree if a different car is ahead at their end.");
    sheet.putAll(
        following.json().put("not_following", stubborn.json()).put("as_strangers", wary.json()));
    sheet.plot(
        Plot.xy("Runs that disagree", "time (s)")
            .fromZero()
            .line("following the other", following.course())
            .line("not following", stubborn.course())
            .line("as strangers", wary.course()));
  }

  /** The first car has this acceleration throughout, and the second its opposite. */
  private static Plan guess(Game game, double acceleration) {
    Plan.Builder guess = Plan.newBuilder();
    for (int car = 0; car < 2; car++) {
      PlayerPlan.Builder part = guess.addPlayersBuilder().setId(game.getPlayers(car).getId());
      for (int k = 0; k < game.getSteps(); k++) {
        part.addControls(0).addControls(car == 0 ? acceleration : -acceleration);
      }
    }
    return guess.build();
  }

  private static void drive(
      StudyContext context,
      Game start,
      List<Plan> guesses,
      Simulation simulation,
      Disagreements side) {
    IntFunction<Session> open =
        car -> {
          String id = start.getPlayers(car).getId();
          Game own =
              side.regard == Regard.AS_STRANGER
                  ? PeerGames.seenBy(start, car)
                  : StudyGames.with(
                      start,
                      solver ->
                          solver.setPlayer(id).setFollowOthers(side.regard == Regard.FOLLOWING));
          return context.client.session(own).initialGuess(guesses.get(car)).open();
        };
    try (Session first = open.apply(0);
        Session second = open.apply(1)) {
      // The second car applies its part of its own plan.
      AtomicReference<Plan> own = new AtomicReference<>(guesses.get(1));
      Controller apart =
          (scene, plan, row) ->
              Controller.followingPlan(1).control(scene, Objects.requireNonNull(own.get()), row);
      Function<Update.Builder, Plan> planner =
          update -> {
            Plan one = StudyContext.replan(first, update);
            Plan other = StudyContext.replan(second, update);
            own.set(other);
            side.mismatched[(int) Math.round(update.getTime() * RATE)] +=
                firstEndsAhead(one) == firstEndsAhead(other) ? 0 : 1;
            return one;
          };
      Setup setup = new GameSetup(start, Map.of(start.getPlayers(1).getId(), apart));
      Outcome outcome = simulation.run(setup, planner, Watcher.NONE);
      side.collisions += outcome.verdict().count(Incident.COLLISION) > 0 ? 1 : 0;
    }
  }

  private static boolean firstEndsAhead(Plan plan) {
    int finalX = plan.getPlayers(0).getStatesCount() - 4;
    return plan.getPlayers(0).getStates(finalX) > plan.getPlayers(1).getStates(finalX);
  }
}
