package dev.parley.server.internal.wire;

import static dev.parley.server.internal.wire.Fields.decodeEach;
import static dev.parley.server.internal.wire.Fields.missing;
import static dev.parley.server.internal.wire.Fields.vector;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Choice;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.InvalidInputException;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Method;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.Route;
import dev.parley.solver.game.SafetyMargin;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.game.SpeedLimit;
import dev.parley.solver.game.StopLine;
import dev.parley.solver.game.Waypoint;
import dev.parley.v1.Cylinder;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Quadrotor;
import dev.parley.v1.Wall;
import java.util.List;
import java.util.OptionalDouble;

/** Turns a game on the wire into the solver's. The solver's types check the values. */
public final class GameDecoder {
  private GameDecoder() {}

  /**
   * Decodes the {@code game} field of a request.
   *
   * @throws InvalidInputException with a path that begins with {@code game}
   */
  public static Game decode(dev.parley.v1.Game game) {
    return Fields.decode("game", game, GameDecoder::game);
  }

  private static Game game(dev.parley.v1.Game game) {
    if (game.equals(dev.parley.v1.Game.getDefaultInstance())) {
      throw missing("a game");
    }
    Game decoded =
        Game.builder()
            .name(game.getName())
            .steps(game.getSteps())
            .dt(game.getDt())
            .players(decodeEach("players", game.getPlayersList(), GameDecoder::player))
            .boundaries(boundaries(game.getBoundariesList()))
            .obstacles(decodeEach("obstacles", game.getObstaclesList(), GameDecoder::obstacle))
            .solver(Fields.decode("solver", game.getSolver(), GameDecoder::settings))
            .constraints(
                decodeEach("constraints", game.getConstraintsList(), FormulaDecoder::constraint))
            .parameters(game.getParametersMap())
            .assumptions(
                Fields.decode("assumptions", game.getAssumptions(), StrangerDecoder::assumptions))
            .clearanceBetweenSteps(game.getClearanceBetweenSteps())
            .safetyMargin(
                Fields.decode("safety_margin", game.getSafetyMargin(), GameDecoder::margin))
            .build();
    GameLimits.require(decoded);
    return decoded;
  }

  static Player player(dev.parley.v1.Player player) {
    GameLimits.requireShort("id", player.getId());
    Player.Builder decoded =
        Player.builder()
            .id(player.getId())
            .model(Fields.decode("model", player.getModel(), GameDecoder::model))
            .radius(player.getRadius())
            .size(player.getLength(), player.getWidth())
            .lastControl(vector(player.getLastControlList()))
            .obstacles(decodeEach("obstacles", player.getObstaclesList(), GameDecoder::obstacle))
            .state(vector(player.getStateList()))
            .limits(Fields.decode("limits", player.getLimits(), GameDecoder::limits))
            .boundaries(boundaries(player.getBoundariesList()))
            .constraints(
                decodeEach("constraints", player.getConstraintsList(), FormulaDecoder::constraint))
            .share(player.getShare() == 0 ? 1 : player.getShare());
    if (player.hasStranger()) {
      decoded.stranger(Fields.decode("stranger", player.getStranger(), StrangerDecoder::stranger));
    }
    if (player.hasCost()) {
      decoded.cost(Fields.decode("cost", player.getCost(), GameDecoder::cost));
    }
    return decoded.build();
  }

  static Model model(dev.parley.v1.Model model) {
    return switch (model.getKindCase()) {
      case UNICYCLE -> Model.unicycle();
      case BICYCLE ->
          Model.bicycle(model.getBicycle().getFrontLength(), model.getBicycle().getRearLength());
      case DOUBLE_INTEGRATOR -> Model.doubleIntegrator(model.getDoubleIntegrator().getDimensions());
      case QUADROTOR -> {
        Quadrotor drone = model.getQuadrotor();
        double[] inertia = vector(drone.getInertiaList());
        yield Model.quadrotor(
            drone.getMass(), drone.getArmLength(), inertia, drone.getTorquePerThrust());
      }
      case CUSTOM -> FormulaDecoder.model(model.getCustom());
      case KIND_NOT_SET ->
          throw missing("one of unicycle, bicycle, double_integrator, quadrotor or custom");
    };
  }

  private static Cost cost(dev.parley.v1.Cost cost) {
    Cost.Builder decoded = Cost.builder();
    if (cost.hasRoute()) {
      decoded.route(Fields.decode("route", cost.getRoute(), GameDecoder::route));
    }
    return decoded
        .controlRateWeights(vector(cost.getControlRateWeightsList()))
        .goal(vector(cost.getGoalList()))
        .stateWeights(vector(cost.getStateWeightsList()))
        .terminalWeights(vector(cost.getTerminalWeightsList()))
        .controlWeights(vector(cost.getControlWeightsList()))
        .controlGoal(vector(cost.getControlGoalList()))
        .terms(decodeEach("terms", cost.getTermsList(), FormulaDecoder::cost))
        .proximity(cost.getProximity().getDistance(), cost.getProximity().getWeight())
        .build();
  }

  static Route route(dev.parley.v1.Route route) {
    return Route.builder()
        .points(decodeEach("points", route.getPointsList(), GameDecoder::point))
        .speed(route.getSpeed())
        .speeds(vector(route.getSpeedsList()))
        .weights(route.getLateralWeight(), route.getHeadingWeight(), route.getSpeedWeight())
        .rounding(route.getRounding())
        .stopLines(decodeEach("stop_lines", route.getStopLinesList(), GameDecoder::stopLine))
        .speedLimits(
            decodeEach(
                "speed_limits",
                route.getSpeedLimitsList(),
                limit -> new SpeedLimit(limit.getDistance(), limit.getSpeed())))
        .build();
  }

  private static StopLine stopLine(dev.parley.v1.StopLine line) {
    GameLimits.requireShort("name", line.getName());
    return new StopLine(
        line.getDistance(),
        line.getName(),
        line.hasClosesAt() ? line.getClosesAt() : Double.NEGATIVE_INFINITY,
        line.hasOpensAt() ? line.getOpensAt() : Double.POSITIVE_INFINITY,
        line.hasWaitSeconds() ? line.getWaitSeconds() : Double.POSITIVE_INFINITY);
  }

  private static Limits limits(dev.parley.v1.Limits limits) {
    return Limits.builder()
        .controlMin(vector(limits.getControlMinList()))
        .controlMax(vector(limits.getControlMaxList()))
        .stateMin(vector(limits.getStateMinList()))
        .stateMax(vector(limits.getStateMaxList()))
        .controlRateMin(vector(limits.getControlRateMinList()))
        .controlRateMax(vector(limits.getControlRateMaxList()))
        .friction(limits.getFriction())
        .power(limits.getPower())
        .build();
  }

  private static List<Boundary> boundaries(List<dev.parley.v1.Boundary> boundaries) {
    return decodeEach("boundaries", boundaries, GameDecoder::boundary);
  }

  static Boundary boundary(dev.parley.v1.Boundary boundary) {
    return Boundary.of(decodeEach("points", boundary.getPointsList(), GameDecoder::point));
  }

  static Obstacle obstacle(dev.parley.v1.Obstacle obstacle) {
    return switch (obstacle.getShapeCase()) {
      case SPHERE ->
          Obstacle.sphere(
              point(obstacle.getSphere().getCenter()), obstacle.getSphere().getRadius());
      case CYLINDER -> {
        Cylinder column = obstacle.getCylinder();
        yield Obstacle.cylinder(
            point(column.getPoint()), point(column.getAxis()), column.getRadius());
      }
      case WALL -> {
        Wall wall = obstacle.getWall();
        yield Obstacle.wall(point(wall.getPoint()), point(wall.getNormal()));
      }
      case MOVING -> {
        MovingObstacle moving = obstacle.getMoving();
        GameLimits.requireShort("moving.name", moving.getName());
        yield Obstacle.moving(
            moving.getName(),
            moving.getRadius(),
            moving.getLength(),
            moving.getWidth(),
            decodeEach("moving.path", moving.getPathList(), GameDecoder::waypoint));
      }
      case SHAPE_NOT_SET -> throw missing("one of sphere, cylinder, wall or moving");
    };
  }

  private static Waypoint waypoint(dev.parley.v1.Waypoint waypoint) {
    return new Waypoint(
        waypoint.getTime(),
        point(waypoint.getPosition()),
        waypoint.hasHeading() ? OptionalDouble.of(waypoint.getHeading()) : OptionalDouble.empty());
  }

  private static Point point(dev.parley.v1.Point point) {
    return new Point(point.getX(), point.getY(), point.getZ());
  }

  private static SafetyMargin margin(dev.parley.v1.SafetyMargin margin) {
    return new SafetyMargin(margin.getDistance(), margin.getRampSeconds());
  }

  private static SolverSettings settings(dev.parley.v1.SolverSettings settings) {
    return SolverSettings.builder()
        .maxNewtonSteps(settings.getMaxNewtonSteps())
        .violationTolerance(settings.getViolationTolerance())
        .residualTolerance(settings.getResidualTolerance())
        .method(method(settings))
        .penalty(settings.getPenalty())
        .player(settings.getPlayer())
        .choice(choice(settings))
        .followOthers(settings.getFollowOthers())
        .build();
  }

  private static Method method(dev.parley.v1.SolverSettings settings) {
    return switch (settings.getMethod()) {
      case METHOD_UNSPECIFIED, METHOD_ALGAMES -> Method.ALGAMES;
      case METHOD_ILQGAMES -> Method.ILQGAMES;
      case METHOD_BEST_RESPONSE -> Method.BEST_RESPONSE;
      case METHOD_PREDICT_THEN_PLAN -> Method.PREDICT_THEN_PLAN;
      case UNRECOGNIZED ->
          throw new InvalidInputException(
              "method",
              "expected a method that this server knows, got " + settings.getMethodValue());
    };
  }

  private static Choice choice(dev.parley.v1.SolverSettings settings) {
    return switch (settings.getChoice()) {
      case CHOICE_UNSPECIFIED, CHOICE_FIRST_FOUND -> Choice.FIRST_FOUND;
      case CHOICE_TOTAL_COST -> Choice.TOTAL_COST;
      case CHOICE_OWN_COST -> Choice.OWN_COST;
      case UNRECOGNIZED ->
          throw new InvalidInputException(
              "choice",
              "expected a choice that this server knows, got " + settings.getChoiceValue());
    };
  }
}
