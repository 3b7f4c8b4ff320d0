package dev.parley.cli.internal.report;

import dev.parley.cli.internal.simulation.Body;
import dev.parley.cli.internal.simulation.Dynamics;
import dev.parley.cli.internal.simulation.Pose;
import dev.parley.cli.internal.simulation.Track;
import dev.parley.cli.internal.simulation.Vector;
import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Game;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Obstacle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes what moves in a frame: players, moving obstacles and other traffic, each once. */
final class ActorEncoder {
  private static final int MOST_PATH_POINTS = 61;

  private final Digits digits;
  private final Pool kinds = new Pool();
  private final Pool paths = new Pool();

  ActorEncoder(Digits digits) {
    this.digits = digits;
  }

  List<Object> kinds() {
    return kinds.values();
  }

  List<Object> paths() {
    return paths.values();
  }

  List<Object> encode(Frame frame) {
    Map<String, Traffic> truth = new HashMap<>();
    frame.traffic().forEach(one -> truth.put(one.id(), one));
    Map<String, Traffic> undrawn = new HashMap<>(truth);
    List<Object> actors = new ArrayList<>();
    for (PlayerView view : frame.players()) {
      String id = view.player().getId();
      Traffic planned = new Traffic(id, Body.of(view.player()), view.pose());
      actors.add(player(frame, view, truth.getOrDefault(id, planned)));
      undrawn.remove(id);
    }
    for (MovingObstacle obstacle : movingObstacles(frame.game())) {
      String name = obstacle.getName();
      if (undrawn.remove(name) != null || !truth.containsKey(name)) {
        Track track = new Track(obstacle);
        Traffic predicted = new Traffic(name, Body.of(obstacle), track.at(frame.clock()));
        actors.add(obstacle(frame, track, truth.getOrDefault(name, predicted)));
      }
    }
    for (Traffic one : frame.traffic()) {
      if (undrawn.containsKey(one.id())) {
        actors.add(actor(one, kind("traffic", one)));
      }
    }
    return actors;
  }

  private static List<MovingObstacle> movingObstacles(Game game) {
    return Stream.concat(
            game.getObstaclesList().stream(),
            game.getPlayersList().stream().flatMap(player -> player.getObstaclesList().stream()))
        .filter(Obstacle::hasMoving)
        .map(Obstacle::getMoving)
        .distinct()
        .toList();
  }

  private Object player(Frame frame, PlayerView view, Traffic drawn) {
    PlanRows rows = view.rows();
    Dynamics model = rows.model();
    Map<String, Object> kind = kind("player", drawn);
    kind.put("controls", model.controlNames().stream().map(Text::printable).toList());
    kind.put("placed", model.isPlaced());
    kind.put("spatial", model.isSpatial());
    kind.put("oriented", model.hasHeading());
    Map<String, Object> actor = actor(drawn, kind);
    actor.put("speed", Digits.significant(view.speed()));
    actor.put(
        "control", Arrays.stream(rows.control(frame.step())).map(Digits::significant).toArray());
    actor.put(
        "clearance",
        Digits.significant(frame.worst().clearances().getOrDefault(drawn.id(), Double.NaN)));
    if (view.stale()) {
      actor.put("stale", true);
    }
    if (model.isPlaced() && rows.stateCount() > 1) {
      actor.put(
          "path",
          paths.place(
              rows.plan(), () -> path(rows.stateCount(), i -> model.position(rows.state(i)))));
    }
    return actor;
  }

  /** Its path is the part that the plan looked at. */
  private Object obstacle(Frame frame, Track track, Traffic drawn) {
    Game game = frame.game();
    double end =
        frame.clock()
            + frame.plan().getDelaySeconds()
            + (game.getSteps() - frame.step()) * game.getDt();
    List<Pose> ahead = track.between(frame.clock(), end);
    Map<String, Object> actor = actor(drawn, kind("obstacle", drawn));
    actor.put("path", paths.place(ahead, () -> path(ahead.size(), i -> ahead.get(i).position())));
    return actor;
  }

  private List<double[]> path(int size, IntFunction<Vector> point) {
    int shown = Math.min(size, MOST_PATH_POINTS);
    return IntStream.range(0, shown)
        .mapToObj(i -> digits.point(point.apply(i * (size - 1) / (shown - 1))))
        .toList();
  }

  private static Map<String, Object> kind(String role, Traffic one) {
    Map<String, Object> kind = new LinkedHashMap<>();
    kind.put("id", Text.printable(one.id()));
    kind.put("role", role);
    kind.put("radius", one.body().radius());
    kind.put("length", one.body().length());
    kind.put("width", one.body().width());
    return kind;
  }

  private Map<String, Object> actor(Traffic one, Map<String, Object> kind) {
    Map<String, Object> actor = new LinkedHashMap<>();
    actor.put("kind", kinds.place(kind));
    actor.put("at", digits.point(one.pose().position()));
    actor.put("heading", Digits.heading(one.pose()));
    return actor;
  }
}
