package dev.parley.cli.internal.simulation;

import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Player;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Watches the true positions for collisions and for leaving the road. */
public final class Judge {
  /** Twice what a converged plan may violate a constraint by. */
  private static final double LEAST_FIXED_SLACK = 2e-3;

  private record NamedEdge(String path, RoadEdge edge) {}

  private final Game game;
  private final List<List<NamedEdge>> edgesByPlayer = new ArrayList<>();
  private final Contacts players = new Contacts(0);
  private final Contacts road = new Contacts(LEAST_FIXED_SLACK);
  private final Contacts obstacles = new Contacts(LEAST_FIXED_SLACK);
  private List<Vector> previous = List.of();
  private double previousTime;

  /** The players that have a position. */
  private final int[] placed;

  Judge(Game game) {
    this.game = game;
    placed =
        IntStream.range(0, game.getPlayersCount())
            .filter(
                i ->
                    !game.getPlayers(i).getModel().hasCustom()
                        || game.getPlayers(i).getModel().getCustom().getPositionCount() > 0)
            .toArray();
    List<NamedEdge> shared = edges("", game.getBoundariesList());
    for (int i = 0; i < game.getPlayersCount(); i++) {
      List<NamedEdge> binding = new ArrayList<>(shared);
      binding.addAll(edges("players[" + i + "].", game.getPlayers(i).getBoundariesList()));
      edgesByPlayer.add(binding);
    }
  }

  private static List<NamedEdge> edges(String owner, List<Boundary> boundaries) {
    List<NamedEdge> edges = new ArrayList<>();
    for (int i = 0; i < boundaries.size(); i++) {
      edges.add(new NamedEdge(owner + "boundaries[" + i + "]", new RoadEdge(boundaries.get(i))));
    }
    return edges;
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

  void observe(double time, List<Vector> positions) {
    if (previous.isEmpty()) {
      previous = positions;
      previousTime = time;
    }
    for (int i : placed) {
      for (int j : placed) {
        if (j > i) {
          observePair(i, j, time, positions.get(i).minus(positions.get(j)));
        }
      }
      observeRoad(i, time, positions.get(i));
      observeObstacles(i, time, positions.get(i));
    }
    previous = positions;
    previousTime = time;
  }

  /** Looks along the straight line from the last observation, which a fast pass cannot slip by. */
  private void observePair(int i, int j, double time, Vector now) {
    Vector before = previous.get(i).minus(previous.get(j));
    double t = Vector.nearestFraction(before, now);
    double distance = before.times(1 - t).plus(now.times(t)).length();
    Player a = game.getPlayers(i);
    Player b = game.getPlayers(j);
    double when = previousTime + t * (time - previousTime);
    players.record(
        i, j, new Approach(a.getId(), b.getId(), when, distance, a.getRadius() + b.getRadius()));
  }

  /** Only the worst edge is recorded: a player is off the road once, however many it is over. */
  private void observeRoad(int i, double time, Vector position) {
    Approach worst = null;
    for (NamedEdge named : edgesByPlayer.get(i)) {
      double distance = named.edge().signedDistance(position);
      if (Double.isFinite(distance) && (worst == null || distance < worst.distance())) {
        worst = approach(i, named.path(), time, distance);
      }
    }
    if (worst != null) {
      road.record(i, 0, worst);
    }
  }

  private void observeObstacles(int i, double time, Vector position) {
    for (int j = 0; j < game.getObstaclesCount(); j++) {
      double distance = distanceToSurface(game.getObstacles(j), position);
      obstacles.record(i, j, approach(i, "obstacles[" + j + "]", time, distance));
    }
  }

  private Approach approach(int i, String other, double time, double distance) {
    Player player = game.getPlayers(i);
    return new Approach(player.getId(), other, time, distance, player.getRadius());
  }

  /** Negative inside. */
  private static double distanceToSurface(Obstacle obstacle, Vector p) {
    return switch (obstacle.getShapeCase()) {
      case SPHERE ->
          p.minus(Vector.of(obstacle.getSphere().getCenter())).length()
              - obstacle.getSphere().getRadius();
      case CYLINDER ->
          p.minus(Vector.of(obstacle.getCylinder().getPoint()))
                  .cross(Vector.of(obstacle.getCylinder().getAxis()).unit())
                  .length()
              - obstacle.getCylinder().getRadius();
      case WALL ->
          p.minus(Vector.of(obstacle.getWall().getPoint()))
              .dot(Vector.of(obstacle.getWall().getNormal()).unit());
      case MOVING, SHAPE_NOT_SET -> throw new IllegalArgumentException("the obstacle has no shape");
    };
  }
}
