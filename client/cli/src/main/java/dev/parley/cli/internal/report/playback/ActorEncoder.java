package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.text.Text;
import dev.parley.cli.internal.world.Body;
import dev.parley.cli.internal.world.ObstaclePath;
import dev.parley.cli.internal.world.PlayerModel;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Game;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Obstacle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.math.Vector3D;

/** Writes what moves in a frame: players, moving obstacles and other traffic, each once. */
final class ActorEncoder {
  private static final int MOST_PATH_POINTS = 61;

  private final Rounding rounding;
  private final SharedValues kinds = new SharedValues();
  private final SharedValues paths = new SharedValues();

  ActorEncoder(Rounding rounding) {
    this.rounding = rounding;
  }

  List<Object> kinds() {
    return kinds.values();
  }

  List<Object> paths() {
    return paths.values();
  }

  List<Object> encode(Frame frame) {
    Map<String, Vehicle> truth = new LinkedHashMap<>();
    for (Vehicle one : frame.traffic()) {
      // A disc is drawn with no heading.
      truth.put(one.id(), one.isRound() ? one.movedTo(new Pose(one.pose().position(), 0), 0) : one);
    }
    Map<String, Vehicle> undrawn = new LinkedHashMap<>(truth);
    List<Object> actors = new ArrayList<>();
    for (PlayerView view : frame.players()) {
      String id = view.player().getId();
      Vehicle planned = Vehicle.of(id, Body.of(view.player()), view.pose());
      actors.add(player(frame, view, truth.getOrDefault(id, planned)));
      undrawn.remove(id);
    }
    for (MovingObstacle obstacle : movingObstacles(frame.game())) {
      String name = obstacle.getName();
      if (undrawn.remove(name) != null || !truth.containsKey(name)) {
        ObstaclePath track = new ObstaclePath(obstacle);
        Vehicle predicted = Vehicle.of(name, Body.of(obstacle), track.at(frame.clock()));
        actors.add(obstacle(frame, track, truth.getOrDefault(name, predicted)));
      }
    }
    undrawn.values().forEach(one -> actors.add(actor(one, kind("traffic", one))));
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

  private Object player(Frame frame, PlayerView view, Vehicle drawn) {
    PlanRows rows = view.rows();
    PlayerModel model = rows.model();
    Map<String, Object> kind = kind("player", drawn);
    kind.put("controls", model.controlNames().stream().map(Text::printable).toList());
    kind.put("placed", model.isPlaced());
    kind.put("spatial", model.isSpatial());
    kind.put("oriented", model.hasHeading());
    Map<String, Object> actor = actor(drawn, kind);
    actor.put("speed", Rounding.significant(view.speed()));
    actor.put(
        "control", Arrays.stream(rows.control(frame.step())).map(Rounding::significant).toArray());
    actor.put(
        "clearance",
        Rounding.significant(frame.extremes().clearances().getOrDefault(drawn.id(), Double.NaN)));
    if (view.stale()) {
      actor.put("stale", true);
    }
    if (model.isPlaced() && rows.stateCount() > 1) {
      actor.put(
          "path",
          paths.place(
              rows.plan(),
              () -> path(rows.stateCount(), i -> model.pose(rows.state(i)).inSpace())));
    }
    return actor;
  }

  /** Its path is the part that the plan looked at. */
  private Object obstacle(Frame frame, ObstaclePath track, Vehicle drawn) {
    Game game = frame.game();
    double end =
        frame.clock()
            + frame.plan().getDelaySeconds()
            + (game.getSteps() - frame.step()) * game.getDt();
    List<Pose> ahead = track.between(frame.clock(), end);
    Map<String, Object> actor = actor(drawn, kind("obstacle", drawn));
    actor.put("path", paths.place(ahead, () -> path(ahead.size(), i -> ahead.get(i).inSpace())));
    return actor;
  }

  private List<double[]> path(int size, IntFunction<Vector3D> point) {
    int shown = Math.min(size, MOST_PATH_POINTS);
    return IntStream.range(0, shown)
        .mapToObj(i -> rounding.point(point.apply(i * (size - 1) / (shown - 1))))
        .toList();
  }

  private static Map<String, Object> kind(String role, Vehicle one) {
    Map<String, Object> kind = new LinkedHashMap<>();
    kind.put("id", Text.printable(one.id()));
    kind.put("role", role);
    kind.put("radius", one.body().radius());
    kind.put("length", one.body().length());
    kind.put("width", one.body().width());
    return kind;
  }

  private Map<String, Object> actor(Vehicle one, Map<String, Object> kind) {
    Map<String, Object> actor = new LinkedHashMap<>();
    actor.put("kind", kinds.place(kind));
    actor.put("at", rounding.point(one.pose().inSpace()));
    actor.put("heading", Rounding.heading(one.pose().heading()));
    return actor;
  }
}
