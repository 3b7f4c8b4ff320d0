package dev.parley.cli.internal.study;

import dev.parley.cli.internal.sheet.Plot;
import dev.parley.cli.internal.sheet.Sheet;
import dev.parley.cli.internal.simulation.Outcome;
import dev.parley.cli.internal.simulation.Simulation;
import dev.parley.cli.internal.text.Progress;
import dev.parley.client.Session;
import dev.parley.v1.Game;
import dev.parley.v1.Plan;
import dev.parley.v1.PlayerPlan;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Two cars at a merge, each with a session of its own. One guesses that the merger goes first, and
 * the other that it waits.
 */
final class Mismatch {
  private static final double SECONDS = 3;
  private static final double RATE = 50;
  private static final double MARGIN = 0.02;

  /** In a guess, one car speeds up by as much as this, and the other slows down alike. */
  private static final double GUESSED_ACCELERATION = 0.2;

  /** By tick, in how many runs the two disagreed; and how many runs had a collision. */
  private static final class Side {
    final boolean follows;
    final int[] mismatched = new int[(int) (SECONDS * RATE)];
    int collisions;

    Side(boolean follows) {
      this.follows = follows;
    }

    int atEnd() {
      return mismatched[mismatched.length - 1];
    }

    List<double[]> course() {
      return IntStream.range(0, mismatched.length)
          .mapToObj(tick -> new double[] {tick / RATE, mismatched[tick]})
          .toList();
    }
  }

  private Mismatch() {}

  static void run(Lab lab) {
    Game.Builder merge = Games.example("ramp-merge-2").toBuilder();
    merge.getSafetyMarginBuilder().setDistance(MARGIN);
    Side following = new Side(true);
    Side stubborn = new Side(false);
    try (Progress progress = lab.progress("starts", lab.samples)) {
      for (int sample = 0; sample < lab.samples; sample++, progress.advance()) {
        Game start = Games.scatteredOnHighway(merge.build(), lab.random);
        double sign = lab.random.nextBoolean() ? 1 : -1;
        List<Plan> guesses =
            DoubleStream.of(sign, -sign)
                .mapToObj(way -> guess(start, way * lab.random.nextDouble(GUESSED_ACCELERATION)))
                .toList();
        Simulation simulation = new Simulation(SECONDS, RATE, 1, lab.random.nextLong());
        drive(lab, start, guesses, simulation, following);
        drive(lab, start, guesses, simulation, stubborn);
      }
    }
    Sheet sheet = lab.sheet;
    sheet.table("runs", "paper, of 100", "here, following the other", "not following");
    sheet.row(
        "disagree at the start",
        "a third",
        String.valueOf(following.mismatched[0]),
        String.valueOf(stubborn.mismatched[0]));
    sheet.row(
        "disagree at the end",
        "2",
        String.valueOf(following.atEnd()),
        String.valueOf(stubborn.atEnd()));
    sheet.row(
        "with a collision",
        "",
        String.valueOf(following.collisions),
        String.valueOf(stubborn.collisions));
    sheet.note("Two plans disagree if a different car is ahead at their end.");
    sheet.put("mismatched_at_start", following.mismatched[0]);
    sheet.put("mismatched_at_end", following.atEnd());
    sheet.put("collisions", following.collisions);
    sheet.put(
        "not_following",
        Sheet.object(
            "mismatched_at_start",
            stubborn.mismatched[0],
            "mismatched_at_end",
            stubborn.atEnd(),
            "collisions",
            stubborn.collisions));
    sheet.plot(
        Plot.xy("Runs that disagree", "time (s)")
            .fromZero()
            .line("following the other", following.course())
            .line("not following", stubborn.course()));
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
      Lab lab, Game start, List<Plan> guesses, Simulation simulation, Side side) {
    IntFunction<Session> open =
        car ->
            lab.client
                .session(
                    Games.with(
                        start,
                        solver ->
                            solver
                                .setPlayer(start.getPlayers(car).getId())
                                .setFollowOthers(side.follows)))
                .initialGuess(guesses.get(car))
                .open();
    try (Session first = open.apply(0);
        Session second = open.apply(1)) {
      Outcome outcome =
          simulation.run(
              start,
              (time, states) -> {
                Plan one = Lab.replan(first, time, states);
                Plan other = Lab.replan(second, time, states);
                side.mismatched[(int) Math.round(time * RATE)] +=
                    firstEndsAhead(one) == firstEndsAhead(other) ? 0 : 1;
                // Each car applies its own part of its own plan.
                return one.toBuilder().setPlayers(1, other.getPlayers(1)).build();
              });
      side.collisions += outcome.judge().collisions() > 0 ? 1 : 0;
    }
  }

  private static boolean firstEndsAhead(Plan plan) {
    int finalX = plan.getPlayers(0).getStatesCount() - 4;
    return plan.getPlayers(0).getStates(finalX) > plan.getPlayers(1).getStates(finalX);
  }
}
