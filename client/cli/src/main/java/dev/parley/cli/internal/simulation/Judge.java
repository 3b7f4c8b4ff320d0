package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.simulation.Surroundings.Named;
import dev.parley.cli.internal.simulation.Surroundings.Placed;
import dev.parley.v1.Game;
import java.util.List;
import java.util.stream.Stream;

/** Watches the true poses for collisions and for leaving the road. */
public final class Judge {
  /** Twice what a converged plan may violate a constraint by. */
  private static final double LEAST_FIXED_SLACK = 2e-3;

  /** How finely a sweep finds a distance, as a share of that at contact: far inside the slack. */
  private static final double SWEEP_SHARE = 1e-3;

  private final List<Placed> placed;
  private final Contacts players = new Contacts(0);
  private final Contacts road = new Contacts(LEAST_FIXED_SLACK);
  private final Contacts obstacles = new Contacts(LEAST_FIXED_SLACK);
  private List<Pose> before = List.of();
  private List<Pose> now = List.of();
  private double timeBefore;
  private double timeNow;

  Judge(Game game) {
    placed = new Surroundings(game).placed();
  }

  /** Whether nothing in a game touches anything else at the start. */
  public static boolean startsClear(Game game) {
    Judge judge = new Judge(game);
    judge.observe(0, new Plant(game, new Noise(game, 0, 0)).poses());
    return Stream.of(judge.players, judge.road, judge.obstacles)
        .flatMap(contacts -> contacts.closest().stream())
        .allMatch(closest -> closest.overlap() == 0);
  }

  public Contacts players() {
    return players;
  }

  public Contacts road() {
    return road;
  }

  public Contacts obstacles() {
    return obstacles;
  }

  /** Episodes with other players and with obstacles. */
  public int collisions() {
    return players.episodes() + obstacles.episodes();
  }

  void observe(double time, List<Pose> poses) {
    timeBefore = now.isEmpty() ? time : timeNow;
    before = now.isEmpty() ? poses : now;
    timeNow = time;
    now = poses;
    for (Placed player : placed) {
      for (Placed other : placed) {
        if (other.index() > player.index()) {
          players.record(player.index(), other.index(), approach(player, other));
        }
      }
      observeRoad(player);
      for (int j = 0; j < player.obstacles().size(); j++) {
        obstacles.record(player.index(), j, approach(player, player.obstacles().get(j), obstacles));
      }
    }
  }

  /** Only the worst edge is recorded: a player is off the road once, however many it is over. */
  private void observeRoad(Placed player) {
    Approach worst = null;
    for (Named edge : player.edges()) {
      Approach approach = approach(player, edge, road);
      if (Double.isFinite(approach.distance())
          && (worst == null || approach.distance() < worst.distance())) {
        worst = approach;
      }
    }
    if (worst != null) {
      road.record(player.index(), 0, worst);
    }
  }

  /** Looks along the straight line from the last observation, which a fast pass cannot slip by. */
  private Approach approach(Placed a, Placed b) {
    Vector from = before.get(a.index()).position().minus(before.get(b.index()).position());
    Vector to = now.get(a.index()).position().minus(now.get(b.index()).position());
    double required = a.body().halfWidth() + b.body().halfWidth();
    if (!a.body().isLong() && !b.body().isLong()) {
      double t = Vector.nearestFraction(from, to);
      double distance = from.times(1 - t).plus(to.times(t)).length();
      return new Approach(a.id(), b.id(), timeAt(t), distance, required);
    }
    double travel = to.minus(from).length() + swing(a) + swing(b);
    Sweep.Nearest nearest =
        new Sweep(
                t -> a.body().distance(poseAt(a, t), b.body(), poseAt(b, t)),
                (start, end) -> travel * (end - start))
            .nearest(required + players.clearanceOfInterest(), SWEEP_SHARE * required);
    return new Approach(a.id(), b.id(), timeAt(nearest.fraction()), nearest.distance(), required);
  }

  private Approach approach(Placed player, Named other, Contacts contacts) {
    Body body = player.body();
    Hazard hazard = other.hazard();
    double required = body.halfWidth();
    if (!body.isLong() && !hazard.moves()) {
      double distance = hazard.distance(body, now.get(player.index()), timeNow);
      return new Approach(player.id(), other.path(), timeNow, distance, required);
    }
    double travel = body.travel(before.get(player.index()), now.get(player.index()));
    Sweep.Nearest nearest =
        new Sweep(
                t -> hazard.distance(body, poseAt(player, t), timeAt(t)),
                (start, end) -> travel * (end - start) + hazard.travel(timeAt(start), timeAt(end)))
            .nearest(
                required + contacts.clearanceOfInterest(),
                SWEEP_SHARE * Math.max(required, LEAST_FIXED_SLACK));
    return new Approach(
        player.id(), other.path(), timeAt(nearest.fraction()), nearest.distance(), required);
  }

  private double swing(Placed player) {
    return player.body().swing(before.get(player.index()), now.get(player.index()));
  }

  private Pose poseAt(Placed player, double fraction) {
    return before.get(player.index()).toward(now.get(player.index()), fraction);
  }

  private double timeAt(double fraction) {
    return timeBefore + fraction * (timeNow - timeBefore);
  }
}
