package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Choice;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Method;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.internal.dynamics.Equations;
import dev.parley.solver.internal.expression.Kinks;
import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Op;
import dev.parley.solver.internal.expression.Scope;
import dev.parley.solver.internal.newton.Policy;
import dev.parley.solver.internal.problem.ControlRates;
import dev.parley.solver.internal.problem.Coupling;
import dev.parley.solver.internal.problem.DiscCover;
import java.util.Arrays;
import java.util.List;

/** What a game will cost, counted without building anything. Doubles cannot overflow. */
public final class ResourceEstimate {
  /** For the formula of a limit on friction or power, with its derivatives. */
  private static final double TRACTION_LANES = 80;

  private static final double TRACTION_INSTRUCTIONS = 300;

  // A quadrotor's compiled step is shared between planners, but not the room to run it.
  private static final double QUADROTOR_REGISTERS = 3000;
  private static final double QUADROTOR_PARSING = 6000;
  private static final int MOST_KINK_LEVELS = 64;
  private static final double PARSED_BYTES_PER_CHARACTER = 60;

  /** How many equilibria a planner keeps up to date, when it follows the others. */
  public static final int MOST_EQUILIBRIA = 4;

  private static final double MANOEUVRE_PATHS = 170;
  private static final double MANOEUVRE_TABLES = 140;

  private final double steps;
  private final double copies;
  private final double ownRows;
  private final double pairs;
  private final boolean swept;
  private final double grids;
  private double states;
  private double controls;
  private double memo;
  private double ownSquares;
  private double terms;
  private double rows;
  private double points;
  private double views = 1;
  private double instructions;
  private double compiling;
  private double registers;
  private double lanes;
  private double characters;

  public ResourceEstimate(Game game) {
    steps = game.steps() + 1.0;
    double players = game.players().size();
    double discs = game.players().stream().mapToDouble(ResourceEstimate::discs).sum();
    swept = game.clearanceBetweenSteps();
    grids = BoundaryGrid.numbersFor(game);
    addEdges(game.boundaries(), discs);
    addObstacles(game.obstacles(), players, discs);
    pairs = players * (players - 1) / 2;
    double discPairs =
        (discs * discs
                - game.players().stream()
                    .mapToDouble(player -> discs(player) * discs(player))
                    .sum())
            / 2;
    addClearances(discPairs, discs > players);
    game.players().forEach(player -> add(player, players));
    addFormulas(game);
    SolverSettings settings = game.solver();
    views = settings.method() == Method.ILQGAMES ? players : views;
    copies =
        switch (settings.method()) {
          case ALGAMES ->
              settings.followOthers()
                  ? MOST_EQUILIBRIA + 1
                  : settings.choice() == Choice.FIRST_FOUND ? 1 : 2;
          case ILQGAMES -> 1.5;
          // A second solution, and each player's own multipliers.
          case BEST_RESPONSE, PREDICT_THEN_PLAN -> 2.5;
        };
    ownRows = settings.method() == Method.ALGAMES ? 0 : rows * (instructions > 0 ? players : 2);
  }

  private void addFormulas(Game game) {
    Scope scope = Coupling.scopeOf(game);
    for (Player player : game.players()) {
      player
          .cost()
          .terms()
          .forEach(term -> addFormula(List.of(scope.value(term.expression(), player.id())), 1));
      player
          .constraints()
          .forEach(
              own -> addFormula(List.of(scope.relation(own.expression(), player.id()).c()), 1));
    }
    game.constraints()
        .forEach(shared -> addFormula(List.of(scope.relation(shared.expression(), null).c()), 1));

    for (List<Player> together : Coupling.of(game, scope)) {
      if (together.size() > 1 || Equations.areCustom(together.get(0).model())) {
        addFormula(
            together.stream().flatMap(player -> Coupling.rates(player, scope).stream()).toList(),
            4);
        double size =
            together.stream()
                .mapToDouble(
                    player ->
                        2
                            + player.model().stateNames().size()
                            + player.model().controlNames().size())
                .sum();
        memo += size * size;
        ownSquares += size * size;
        views = together.size() > 1 ? game.players().size() : views;
      }
    }
    characters = (double) scope.charactersRead();
  }

  /**
   * Its derivatives have a few nodes for each of its own and each variable, and so many pieces as
   * it has sums.
   */
  private void addFormula(List<Node> outputs, int stages) {
    List<Node> order = Node.inOrder(outputs);
    double size = (double) stages * order.size();
    double variables = (double) order.stream().filter(node -> node.op == Op.INPUT).count();
    double pieces =
        stages > 1
            ? 0
            : 1.0
                + (double)
                    order.stream()
                        .filter(
                            node ->
                                node.op == Op.ADD || node.op == Op.SUBTRACT || node.op == Op.MAX)
                        .count();
    instructions += 6 * size * (1 + variables);
    compiling = Math.max(compiling, 12 * size * (1 + variables));
    registers = Math.max(registers, 8 * size + 2 * variables * variables);
    terms += 8 * pieces;
    rows += pieces / 2;
    int[] kinks = order.stream().mapToInt(Kinks::size).filter(n -> n > 0 && stages == 1).toArray();
    Arrays.stream(kinks).forEach(arguments -> addKink(arguments, variables));
    // Each level of nested kinks has a program of its own.
    instructions += 8 * size * Math.min(kinks.length, MOST_KINK_LEVELS);
    lanes += 2 * pieces + Math.min(size, pieces * variables) * (1 + variables / 2);
  }

  /** Its multipliers, its arguments with their slopes and derivatives, and programs for those. */
  private void addKink(double arguments, double variables) {
    terms += 8;
    rows += 1 + arguments;
    lanes += 8 + arguments * (2 + variables);
    instructions += 56 * arguments * (1 + variables);
    registers += 1 + arguments;
  }

  private void add(Player player, double players) {
    int remembered = new ControlRates(player).counted.length;
    int n =
        player.model().stateNames().size()
            + (Equations.areCustom(player.model()) ? 2 : 0)
            + remembered;
    int m = player.model().controlNames().size();
    states += n;
    controls += m;
    memo +=
        player.model() instanceof Model.Quadrotor
            ? n * (n + m)
            : player.model() instanceof Model.Bicycle ? 27 : 13;
    ownSquares += (n + m) * (n + m);
    if (player.model() instanceof Model.Quadrotor) {
      registers = Math.max(registers, QUADROTOR_REGISTERS);
      lanes += (n + m) * (n + m) / 2.0;
      instructions += QUADROTOR_PARSING;
    }
    terms += player.cost().proximityWeight() > 0 ? players : 1;
    addEdges(player.boundaries(), discs(player));
    addObstacles(player.obstacles(), 1, discs(player));
    addConstraints(2.0 * remembered, 1);
    player
        .cost()
        .route()
        .ifPresent(
            route -> {
              points += 1.5 * route.points().size() + 32;
              lanes += 19;
              points += 4 * route.stopLines().size() + route.speedLimits().size();
              addConstraints(route.stopLines().size() + Math.min(1, route.speedLimits().size()), 1);
            });
    int traction = Traction.constraintsOf(player, 1).size();
    addConstraints(traction, 1);
    lanes += TRACTION_LANES * traction;
    instructions += TRACTION_INSTRUCTIONS * traction;
    lanes += discs(player) > 1 ? 6 * players : 0;
    // A barrier at its limits, and the paths of its manoeuvres.
    terms += 1;
    if (player.model().positionNames().size() == 2) {
      lanes += MANOEUVRE_PATHS;
      points += MANOEUVRE_TABLES;
    }
    addConstraints(finite(player.limits().stateMin()) + finite(player.limits().stateMax()), 1);
  }

  private static double discs(Player player) {
    return DiscCover.of(player).discs();
  }

  private void addObstacles(List<Obstacle> obstacles, double players, double discs) {
    for (Obstacle obstacle : obstacles) {
      if (obstacle instanceof Obstacle.Moving moving) {
        addClearances(
            discs * DiscCover.of(moving.radius(), moving.length(), moving.width()).discs(), true);
        points += moving.path().size() + 4;
        lanes += 6;
      } else {
        addClearances(discs, discs > players);
        lanes += swept || discs > players ? 6 * players : 0;
      }
    }
  }

  /** Those between discs are larger objects than those between two plain balls. */
  private void addClearances(double count, boolean betweenDiscs) {
    addConstraints(count, 1);
    terms += swept || betweenDiscs ? 4 * count : 0;
  }

  private void addEdges(List<Boundary> edges, double players) {
    addConstraints(players * edges.size(), 2);
    for (Boundary edge : edges) {
      // It takes two segments to make a wall.
      double sweeps = (swept ? 1 : 0) + (edge.points().size() > 2 ? 1 : 0);
      addConstraints(players * sweeps, 1);
      terms += 4 * players * sweeps;
      lanes += players * sweeps / 2;
    }
    points += edges.stream().mapToDouble(edge -> edge.points().size() + 4).sum();
  }

  private void addConstraints(double count, int rowsEach) {
    terms += count * rowsEach * rowsEach;
    rows += count * rowsEach;
  }

  private static double finite(double[] bounds) {
    return (double) Arrays.stream(bounds).filter(Double::isFinite).count();
  }

  /** An upper bound on the memory that a planner holds, with its game. */
  public long bytes() {
    double stride = states + controls;
    double iterate = 2 * stride + 2 * states + memo + 1.5 * rows;
    double gains = controls * (states + controls / 2) + ownSquares / 3;
    double policies = 7 * controls + (steps * gains > Policy.SHARED_GAINS ? gains : 0);
    double kept = 2 * stride + states + 2 * controls + 3 * rows;
    // Conjugate gradients take five trajectories, and room for two blocks between each two players.
    double crowd = pairs > 28 ? 6 * stride + 7 * pairs : 0;
    double general = views > 1 ? views * (2 * stride + 2 * states + memo / 2) + ownSquares : 0;
    // The terms' constant diagonals, and each system's curvature of the dynamics.
    double curvatures = views * (stride + ownSquares / 2);
    double perStep =
        2 * iterate + curvatures + policies + kept + general + crowd + registers + lanes;
    double systems = views * (stride * (1.25 * stride + 80) + 14 * ownSquares + 4 * terms);
    double fixed =
        systems
            + grids
            + 300 * controls
            + 20 * terms
            + 16 * points
            + 6 * instructions
            + 16 * compiling;
    return (long)
        (Double.BYTES * (copies * (steps * perStep + fixed) + steps * ownRows)
            + PARSED_BYTES_PER_CHARACTER * characters
            + 16384);
  }

  /** A rough time for one Newton step with every player in one group. */
  public double stepNanos() {
    double stride = states + controls;
    return steps
        * views
        * (60 * stride
            + 10 * memo
            + 10 * rows
            + 0.1 * instructions
            + 0.1 * stride * stride * (views > 1 ? stride : controls));
  }
}
