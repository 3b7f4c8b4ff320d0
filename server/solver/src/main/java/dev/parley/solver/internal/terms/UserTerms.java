package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Constraint;
import dev.parley.solver.game.CostTerm;
import dev.parley.solver.game.Game;
import dev.parley.solver.game.Steps;
import dev.parley.solver.internal.expression.FormulaException;
import dev.parley.solver.internal.expression.Graph;
import dev.parley.solver.internal.expression.Kinks;
import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Op;
import dev.parley.solver.internal.expression.Scope;
import dev.parley.solver.internal.expression.Symbol;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Label;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a game's expressions into terms. Costs are split at their sums, and a piece that several
 * players have becomes one term: if they all price it alike, the game keeps its potential.
 */
final class UserTerms {
  private record Piece(Node g, boolean squared, int first, int last) {}

  /** Where an expression is written, and the steps at which it counts. */
  private record Origin(Label label, String description, int first, int last) {}

  private record Part(double factor, Node node) {}

  private final Game game;
  private final Scope scope;
  private final Graph graph;
  private final Layout layout;
  private final BuildCache cache;
  private final List<Term> terms = new ArrayList<>();
  private final Map<Piece, double[]> prices = new LinkedHashMap<>();
  private final Map<Piece, Origin> origins = new HashMap<>();

  /** How many kinks there are so far, for each label and set of players. */
  private final Map<List<Object>, Integer> kinkCounts = new HashMap<>();

  private UserTerms(Game game, Scope scope, Layout layout, BuildCache cache) {
    this.game = game;
    this.scope = scope;
    this.layout = layout;
    this.cache = cache;
    graph = scope.graph;
  }

  static List<Term> of(Game game, Scope scope, Layout layout, BuildCache cache) {
    UserTerms built = new UserTerms(game, scope, layout, cache);
    for (Agent agent : layout.agents) {
      built.addCosts(agent);
      built.addConstraints(agent.player.constraints(), agent);
      Traction.constraintsOf(agent.player, layout.dt)
          .forEach(
              (limit, text) ->
                  built.addConstraint(Constraint.of(text), agent, "limits." + limit, -1));
    }
    built.addConstraints(game.constraints(), null);
    built.prices.forEach(built::addPiece);
    // Kinks go last, since they scale only the controls that no other term has.
    built.terms.sort(Comparator.comparing(term -> term instanceof Kink));
    return built.terms;
  }

  private void addCosts(Agent agent) {
    List<CostTerm> costs = agent.player.cost().terms();
    for (int i = 0; i < costs.size(); i++) {
      CostTerm cost = costs.get(i);
      Node value = scope.value(cost.expression(), agent.player.id());
      double[] payers = new double[layout.agents.length];
      payers[agent.index] = 1;
      split(
          value,
          cost.steps(),
          payers,
          origin(agent, "cost.terms", i, cost.name(), cost.steps(), value));
    }
  }

  private Origin origin(
      @Nullable Agent owner, String field, int index, String name, Steps steps, Node formula) {
    boolean controls = scope.readsControls(formula);
    String path =
        (owner == null ? "" : "players[" + owner.index + "].")
            + new Label(field, index, name).path();
    return new Origin(
        new Label(owner == null ? field : "player." + field, index, name),
        name.isEmpty() ? path : path + " " + FormulaException.quote(name),
        steps.first(layout.steps, controls),
        steps.last(layout.steps, controls));
  }

  private void addConstraints(List<Constraint> constraints, @Nullable Agent owner) {
    for (int i = 0; i < constraints.size(); i++) {
      addConstraint(constraints.get(i), owner, "constraints", i);
    }
  }

  private void addConstraint(
      Constraint constraint, @Nullable Agent owner, String field, int index) {
    Scope.Relation relation =
        scope.relation(constraint.expression(), owner == null ? null : owner.player.id());
    Origin origin =
        origin(owner, field, index, constraint.name(), constraint.steps(), relation.c());
    double[] shares = shares(constraint, relation.c(), owner);
    if (constraint.weight() > 0) {
      Node excess = relation.equality() ? relation.c() : graph.max(relation.c(), graph.constant(0));
      split(
          graph.scale(constraint.weight() / 2, graph.multiply(excess, excess)),
          constraint.steps(),
          shares,
          origin);
    } else {
      int sense = relation.equality() ? Kinks.RISING | Kinks.FALLING : Kinks.RISING;
      Formula formula = new Formula(relation.c(), false, sense, graph, layout, cache);
      add(
          new FormulaConstraint(formula, relation.equality(), origin.description, layout.steps),
          origin,
          shares,
          true);
    }
  }

  /** A player's own constraint binds it alone; any other binds all who can move what it reads. */
  private double[] shares(Constraint constraint, Node c, @Nullable Agent owner) {
    double[] shares = new double[layout.agents.length];
    if (owner != null && owner.controlSize > 0) {
      shares[owner.index] = 1;
      return shares;
    }
    for (Symbol symbol : Node.symbols(List.of(c))) {
      if (symbol.isVariable()) {
        for (Agent agent :
            layout.subsystems[layout.agents[game.indexOf(symbol.player())].subsystem].agents) {
          shares[agent.index] =
              constraint.shares().getOrDefault(agent.player.id(), agent.player.share());
        }
      }
    }
    return shares;
  }

  private void split(Node sum, Steps steps, double[] payers, Origin origin) {
    Deque<Part> parts = new ArrayDeque<>(List.of(new Part(steps.isFinal() ? 1 : layout.dt, sum)));
    while (!parts.isEmpty()) {
      double factor = parts.element().factor;
      Node node = parts.remove().node;
      if (!node.varies) {
        price(node, false, factor, payers, origin);
      } else if (node.op == Op.SCALE) {
        parts.add(new Part(factor * node.number, node.a()));
      } else if (node.op == Op.ADD || node.op == Op.SUBTRACT) {
        parts.add(new Part(factor, node.a()));
        parts.add(new Part(node.op == Op.ADD ? factor : -factor, node.b()));
      } else if (node.op == Op.MAX
          && factor > 0
          && !node.b().is(0)
          && node.operands.stream().noneMatch(Kinks::hasAny)) {
        // max(a, b) = b + max(0, a − b), of which other players may have the second part alone.
        parts.add(new Part(factor, node.b()));
        Node hinge = graph.max(graph.subtract(node.a(), node.b()), graph.constant(0));
        price(hinge, false, factor, payers, origin);
      } else if (node.isSquare()) {
        price(node.a(), true, factor, payers, origin);
      } else {
        price(node, false, factor, payers, origin);
      }
    }
  }

  private void price(Node g, boolean squared, double factor, double[] payers, Origin origin) {
    if (g.is(0) || factor == 0) {
      return;
    }
    Piece piece = new Piece(g, squared, origin.first, origin.last);
    origins.putIfAbsent(piece, origin);
    double[] byPlayer = prices.computeIfAbsent(piece, key -> new double[payers.length]);
    Arrays.setAll(byPlayer, player -> byPlayer[player] + factor * payers[player]);
  }

  private void addPiece(Piece piece, double[] byPlayer) {
    boolean paid = Arrays.stream(byPlayer).anyMatch(price -> price > 0);
    boolean earned = Arrays.stream(byPlayer).anyMatch(price -> price < 0);
    if (paid && earned && Kinks.hasAny(piece.g)) {
      // One player's valley is another's ridge.
      addPiece(piece, Arrays.stream(byPlayer).map(price -> Math.max(price, 0)).toArray());
      addPiece(piece, Arrays.stream(byPlayer).map(price -> Math.min(price, 0)).toArray());
      return;
    }
    Origin origin = Objects.requireNonNull(origins.get(piece));
    int sense = earned ? Kinks.FALLING : Kinks.RISING;
    Formula formula = new Formula(piece.g, piece.squared, sense, graph, layout, cache);
    add(
        SquareCost.fits(formula)
            ? new SquareCost(formula, byPlayer, origin.description, layout.steps)
            : new SmoothCost(formula, byPlayer, origin.description, layout.steps),
        origin,
        byPlayer,
        false);
  }

  private void add(FormulaTerm term, Origin origin, double[] weights, boolean common) {
    place(term, origin, weights, common);
    for (Kink kink : term.kinks()) {
      kink.part = kinkCounts.merge(List.of(origin.label, List.of(term.agents)), 1, Integer::sum);
      place(kink, origin, weights, common);
    }
  }

  private void place(Term term, Origin origin, double[] weights, boolean common) {
    term.label = origin.label;
    term.first = origin.first;
    term.last = origin.last;
    term.weigh(weights, layout, common);
    terms.add(term);
  }
}
