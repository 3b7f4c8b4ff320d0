package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.Cost;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Limits;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Obstacle;
import dev.parley.solver.game.Player;
import dev.parley.solver.game.Point;
import dev.parley.solver.game.SolverSettings;
import dev.parley.solver.game.Stranger;
import dev.parley.solver.game.Waypoint;
import dev.parley.solver.internal.belief.Caution;
import dev.parley.solver.internal.belief.Outline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A game's steered players, and the games that are made of them and of stand-ins for strangers. */
public final class SteeredGame {
  /** A stand-in minds turning as it would this many times as much braking. */
  private static final double SWERVING = 100;

  private static final int MOST_VARIANTS = 16;

  public final Game whole;

  /** The ids of the strangers that expressions read. They are always players. */
  final Set<String> read = new LinkedHashSet<>();

  /**
   * Whether it has one steered player, which can be copied without changing what expressions mean.
   */
  final boolean mayBranch;

  private final List<Player> steered;

  /** A player that stays the same object keeps its route's tables when the roles change. */
  private final Map<Variant, Player> variants = new HashMap<>();

  private record Variant(String id, double weight, boolean steady) {
    Player of(Player player) {
      return player.toBuilder().id(id).cost(Costs.adapted(player, weight, steady)).build();
    }
  }

  public SteeredGame(Game whole) {
    this.whole = whole;
    steered = whole.players().stream().filter(player -> player.stranger().isEmpty()).toList();
    List<String> formulas =
        Stream.concat(
                steered.stream().flatMap(SteeredGame::formulas),
                whole.constraints().stream().map(Constraint::expression))
            .toList();
    for (Player player : whole.players()) {
      boolean shares =
          whole.constraints().stream().anyMatch(shared -> shared.shares().containsKey(player.id()));
      if (player.stranger().isPresent() && (shares || isNamed(player, formulas))) {
        read.add(player.id());
      }
    }
    mayBranch =
        steered.size() == 1
            && whole.constraints().isEmpty()
            && read.isEmpty()
            && !isNamed(steered.get(0), formulas);
  }

  private static Stream<String> formulas(Player player) {
    List<String> equations =
        player.model() instanceof Model.Custom custom
            ? custom.rates()
            : player.model() instanceof Model.Discrete discrete ? discrete.next() : List.of();
    return Stream.of(
            equations.stream(),
            player.cost().terms().stream().map(CostTerm::expression),
            player.constraints().stream().map(Constraint::expression))
        .flatMap(texts -> texts);
  }

  /** It errs toward yes, which costs only time. */
  private static boolean isNamed(Player player, List<String> formulas) {
    Pattern use = Pattern.compile("(?<![\\p{L}\\d_])" + Pattern.quote(player.id()) + "`?\\s*\\.");
    return formulas.stream().anyMatch(text -> use.matcher(text).find());
  }

  /** The steered players, with stand-ins only for those whom they read. */
  public Game alone() {
    return whole.hasStrangers()
        ? with(new Roles(readParts(), List.of(), null, List.of(), 0), List.of())
        : whole;
  }

  List<Roles.Part> readParts() {
    return read.stream()
        .sorted()
        .map(id -> new Roles.Part(id, Outline.of(whole.players().get(whole.indexOf(id)))))
        .toList();
  }

  /** The steered players first, then the twins that the branches need, then the stand-ins. */
  Game with(Roles roles, List<String> twins) {
    boolean steady =
        !roles.obstacles().isEmpty() || roles.players().size() > read.size() || !twins.isEmpty();
    if (variants.size() > 2 * steered.size() + MOST_VARIANTS) {
      variants.clear();
    }
    List<Player> players = new ArrayList<>();
    for (int i = 0; i < Math.max(twins.size(), steered.size()); i++) {
      Player one = steered.get(twins.isEmpty() ? i : 0);
      double weight = twins.isEmpty() ? 1 : roles.forks().get(i).weight();
      players.add(
          variants.computeIfAbsent(
              new Variant(twins.isEmpty() ? one.id() : twins.get(i), weight, steady),
              key -> key.of(one)));
    }
    roles.players().forEach(part -> players.add(standIn(part)));
    SolverSettings given = whole.solver();
    SolverSettings settings =
        SolverSettings.builder()
            .maxNewtonSteps(given.maxNewtonSteps())
            .violationTolerance(given.violationTolerance())
            .residualTolerance(given.residualTolerance())
            .build();
    return whole.toBuilder().players(players).solver(settings).build();
  }

  /** The ids of the steered player in each branch. The first is its own. */
  List<String> twinsFor(Roles roles) {
    List<String> twins = new ArrayList<>();
    for (Roles.Fork fork : roles.forks()) {
      String id = twins.isEmpty() ? steered.get(0).id() : steered.get(0).id() + "/" + fork.intent();
      while (roles.plays(id) || twins.contains(id)) {
        id += "/";
      }
      twins.add(id);
    }
    return twins;
  }

  /** It minds braking, and lost speed, as the first steered player does. */
  private Player standIn(Roles.Part part) {
    Caution caution = Caution.of(whole);
    Player like =
        steered.stream()
            .filter(player -> !player.model().controlNames().isEmpty())
            .findFirst()
            .orElse(steered.get(0));
    double effort = Costs.effort(like);
    double cruise = 5 * caution.metre();
    double none = Double.POSITIVE_INFINITY;
    return Player.builder()
        .id(part.id())
        .stranger(new Stranger(List.of()))
        .model(Model.unicycle())
        .radius(part.outline().radius())
        .size(part.outline().length(), part.outline().width())
        .state(0, 0, 0, 0)
        .cost(
            Cost.builder()
                .goal(0, 0, 0, 0)
                .stateWeights(0, 0, 0, Costs.haste(like))
                .controlWeights(SWERVING * cruise * cruise * effort, effort)
                .build())
        .limits(Limits.builder().controlMin(-none, -caution.braking()).build())
        .build();
  }

  boolean reads(String id) {
    return read.contains(id);
  }

  /** The largest game that is made of this one, for an estimate of the memory that it needs. */
  public Game largest() {
    Caution caution = Caution.of(whole);
    Outline lorry = new Outline(10 * caution.metre(), 2.5 * caution.metre(), 0);
    List<Roles.Part> players = new ArrayList<>(readParts());
    for (String id = "/"; players.size() < read.size() + RolePicker.MOST_PLAYERS; id += "/") {
      if (whole.indexOf(id) < 0) {
        players.add(new Roles.Part(id, lorry));
      }
    }
    List<Roles.Fork> forks = Collections.nCopies(mayBranch ? Forks.MOST : 0, new Roles.Fork("", 1));
    Roles roles = new Roles(players, List.of(), null, forks, 0);
    List<Obstacle> obstacles = new ArrayList<>(whole.obstacles());
    Waypoint anywhere = new Waypoint(0, new Point(0, 0, 0), OptionalDouble.empty());
    obstacles.addAll(
        Collections.nCopies(
            RolePicker.MOST_OBSTACLES / 2,
            Obstacle.moving("", 0, lorry.length(), lorry.width(), List.of(anywhere))));
    return with(roles, twinsFor(roles)).toBuilder().obstacles(obstacles).build();
  }
}
