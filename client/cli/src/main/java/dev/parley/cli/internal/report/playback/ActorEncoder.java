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
import dev.parley.v1.StrangerRole;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes what moves in a frame: players, strangers, moving obstacles and other traffic, each once.
 */
final class ActorEncoder {
  private static final int MOST_PREDICTIONS = 32;

  private final Rounding rounding;
  private final SharedValues kinds = new SharedValues();
  private final PathEncoder paths;

  ActorEncoder(Rounding rounding, PathEncoder paths) {
    this.rounding = rounding;
    this.paths = paths;
  }

  List<Object> kinds() {
    return kinds.values();
  }

  List<Object> encode(Frame frame) {
    Map<String, Vehicle> truth = new LinkedHashMap<>();
    for (Vehicle one : frame.traffic()) {
      // A disc is drawn with no heading.
      truth.put(one.id(), one.isRound() ? one.movedTo(new Pose(one.pose().position(), 0), 0) : one);
    }
    Map<String, Vehicle> undrawn = new LinkedHashMap<>(truth);
    Set<String> predicted = predictedStrangers(frame);
    List<Object> actors = new ArrayList<>();
    for (PlayerView view : frame.players()) {
      String id = view.player().getId();
      Vehicle planned = Vehicle.of(id, Body.of(view.player()), view.pose());
      Vehicle drawn = truth.getOrDefault(id, planned);
      actors.add(
          view.isStranger()
              ? stranger(view, drawn, predicted.contains(id))
              : player(frame, view, drawn));
      undrawn.remove(id);
    }
    for (MovingObstacle obstacle : movingObstacles(frame.game())) {
      String name = obstacle.getName();
      if (undrawn.remove(name) != null || !truth.containsKey(name)) {
        ObstaclePath track = new ObstaclePath(obstacle);
        Vehicle expected = Vehicle.of(name, Body.of(obstacle), track.at(frame.clock()));
        actors.add(obstacle(frame, track, truth.getOrDefault(name, expected)));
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
    if (rows.hasPath()) {
      actor.put("path", paths.place(rows));
    }
    return actor;
  }

  private Object stranger(PlayerView view, Vehicle drawn, boolean predicted) {
    PlanRows rows = view.rows();
    Map<String, Object> actor = actor(drawn, kind("stranger", drawn));
    actor.put("speed", Rounding.significant(view.speed()));
    if (view.stale()) {
      actor.put("stale", true);
    }
    if (rows.plan().hasBelief()) {
      actor.put("belief", BeliefEncoder.belief(rows.plan().getBelief()));
    }
    if (predicted && rows.hasPath()) {
      actor.put("path", paths.place(rows));
      actor.put("spread", BeliefEncoder.spread(rows, rounding));
    }
    return actor;
  }

  /** The ids of those whose predictions are drawn: any in the game, and then the nearest. */
  private static Set<String> predictedStrangers(Frame frame) {
    List<PlayerView> steered = frame.players().stream().filter(view -> !view.isStranger()).toList();
    return frame.players().stream()
        .filter(PlayerView::isStranger)
        .sorted(
            Comparator.comparing(ActorEncoder::isBystander)
                .thenComparingDouble(view -> distance(view, steered)))
        .limit(MOST_PREDICTIONS)
        .map(view -> view.player().getId())
        .collect(Collectors.toSet());
  }

  private static boolean isBystander(PlayerView view) {
    return view.rows().plan().getBelief().getRole() == StrangerRole.STRANGER_ROLE_BYSTANDER;
  }

  private static double distance(PlayerView view, List<PlayerView> others) {
    return others.stream()
        .mapToDouble(other -> other.pose().inSpace().subtract(view.pose().inSpace()).length())
        .min()
        .orElse(0);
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
    actor.put("path", paths.place(ahead));
    return actor;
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
