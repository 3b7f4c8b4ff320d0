package dev.parley.server.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Route;
import dev.parley.v1.Intent;
import dev.parley.v1.Sighting;
import dev.parley.v1.SightingList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The stated limits of one game. */
final class GameLimits {
  static final int PLAYERS = 128;
  static final int SIGHTINGS = 2000;
  static final int STEPS = 1000;
  static final int POINTS = 120_000;
  static final int BOUNDARIES = 4096;
  static final int OBSTACLES = 4096;
  static final int NAME_LENGTH = 256;
  static final int PARAMETERS = 1024;
  static final int FORMULA_CHARACTERS = 500_000;

  /** The largest message that gRPC clients take by default. */
  static final long PLAN_BYTES = 4 << 20;

  /** More than the tags, lengths and scalars of one player's part of a plan, or of a violation. */
  private static final long FRAMING_BYTES = 96;

  private static final long MOST_VIOLATIONS = 64;

  /** A stranger's belief, with eight intents but not their names. */
  private static final long BELIEF_BYTES = 192;

  /**
   * A plan among strangers also has a steered player in the escape, and in each of three branches.
   */
  private static final long COPIES_AMONG_STRANGERS = 8;

  private GameLimits() {}

  static void require(Game game) {
    requireShort("name", game.name());
    requireAtMost("players", game.players().size(), PLAYERS, "players");
    requireAtMost("steps", game.steps(), STEPS, "steps");
    requireAtMost(
        "obstacles", obstacles(game).count(), OBSTACLES, "obstacles, the players' own included");
    requireAtMost("parameters", game.parameters().size(), PARAMETERS, "parameters");
    requireAtMost(
        "",
        formulas(game).mapToLong(String::length).sum(),
        FORMULA_CHARACTERS,
        "characters, over all expressions");
    List<Boundary> edges = new ArrayList<>(game.boundaries());
    game.players().forEach(player -> edges.addAll(player.boundaries()));
    requireAtMost("boundaries", edges.size(), BOUNDARIES, "boundaries, the players' own included");
    long points = edges.stream().mapToLong(edge -> edge.points().size()).sum();
    requireAtMost("boundaries", points, POINTS, "points, over all boundaries");
    points +=
        game.players().stream()
            .flatMap(GameLimits::routes)
            .mapToLong(
                route ->
                    route.points().size() + route.stopLines().size() + route.speedLimits().size())
            .sum();
    // A waypoint is two parts of a message.
    points += 2 * moving(game).mapToLong(obstacle -> obstacle.path().size()).sum();
    requireAtMost(
        "",
        points,
        POINTS,
        "points, over all boundaries, routes and paths, where a waypoint counts twice");
    requireAtMost(
        "steps",
        game.steps(),
        stepsThatFit(game),
        "steps for these players, so that a plan fits in 4 MiB");
  }

  static void requireFits(SightingList sightings, Game game) {
    requireAtMost("sightings.items", sightings.getItemsCount(), SIGHTINGS, "sightings");
    // A unicycle's row, and two deviations. An id may also be in `against`.
    long each = FRAMING_BYTES + BELIEF_BYTES + 8L * Double.BYTES * (game.steps() + 1);
    long bytes = planBytes(game, true).over(game.steps());
    long points = 0;
    for (Sighting sighting : sightings.getItemsList()) {
      bytes += each + 2L * sighting.getIdBytes().size();
      for (Intent intent : sighting.getIntentsList()) {
        bytes += 2L * intent.getNameBytes().size();
        points += intent.getRoute().getPointsCount() + intent.getRoute().getStopLinesCount();
      }
    }
    requireAtMost("sightings.items", points, POINTS, "points, over all intents");
    requireAtMost(
        "sightings.items", bytes, PLAN_BYTES, "bytes in a plan of so many sightings and steps");
  }

  private static Stream<Obstacle> obstacles(Game game) {
    return Stream.concat(
        game.obstacles().stream(),
        game.players().stream().flatMap(player -> player.obstacles().stream()));
  }

  private static Stream<Route> routes(Player player) {
    return Stream.concat(
        player.cost().route().stream(),
        player.stranger().stream()
            .flatMap(stranger -> stranger.intents().stream())
            .map(intent -> intent.route()));
  }

  private static Stream<Obstacle.Moving> moving(Game game) {
    return obstacles(game)
        .filter(Obstacle.Moving.class::isInstance)
        .map(Obstacle.Moving.class::cast);
  }

  private static Stream<String> formulas(Game game) {
    Stream<String> own =
        game.players().stream()
            .flatMap(
                player ->
                    Stream.of(
                            player.cost().terms().stream().map(CostTerm::expression),
                            player.constraints().stream().map(Constraint::expression),
                            formulas(player.model()).stream())
                        .flatMap(texts -> texts));
    return Stream.concat(own, game.constraints().stream().map(Constraint::expression));
  }

  private static List<String> formulas(Model model) {
    if (model instanceof Model.Discrete discrete) {
      return discrete.next();
    }
    return model instanceof Model.Custom custom ? custom.rates() : List.of();
  }

  static void requireShort(String field, String name) {
    requireAtMost(field, name.length(), NAME_LENGTH, "characters");
  }

  static void requireAtMost(String field, long count, long limit, String what) {
    if (count > limit) {
      throw new InvalidInputException(
          field, "expected at most %s %s, got %s".formatted(limit, what, count));
    }
  }

  private record PlanBytes(long fixed, long perStep) {
    long over(int steps) {
      return fixed + steps * perStep;
    }
  }

  private static long stepsThatFit(Game game) {
    PlanBytes bytes = planBytes(game, game.hasStrangers());
    return Math.max(0, (PLAN_BYTES - bytes.fixed) / bytes.perStep);
  }

  private static PlanBytes planBytes(Game game, boolean amongStrangers) {
    long fixedBytes = FRAMING_BYTES;
    long stepBytes = 0;
    long longestId = 0;
    for (Player player : game.players()) {
      long row = (long) player.model().stateNames().size() + player.model().controlNames().size();
      long id = player.id().getBytes(UTF_8).length;
      long copies =
          !amongStrangers ? 1 : player.stranger().isPresent() ? 2 : COPIES_AMONG_STRANGERS;
      stepBytes += copies * row * Double.BYTES;
      fixedBytes += copies * (row * Double.BYTES + id + FRAMING_BYTES);
      fixedBytes +=
          player
              .stranger()
              .map(stranger -> BELIEF_BYTES + 6L * NAME_LENGTH * stranger.intents().size())
              .orElse(0L);
      longestId = Math.max(longestId, id);
    }
    // A user's constraint has a name, and may read every player.
    boolean named = formulas(game).findAny().isPresent() || moving(game).findAny().isPresent();
    fixedBytes +=
        MOST_VIOLATIONS
            * (FRAMING_BYTES
                + (named
                    ? 3 * NAME_LENGTH + game.players().size() * (longestId + 3)
                    : 2 * longestId));
    return new PlanBytes(fixedBytes, stepBytes);
  }
}
