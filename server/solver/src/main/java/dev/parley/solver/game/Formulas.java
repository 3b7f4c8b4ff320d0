package dev.parley.solver.game;

import dev.parley.solver.internal.expression.FormulaException;
import dev.parley.solver.internal.expression.Functions;
import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Scope;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks a game's expressions, and the names that they use. */
final class Formulas {
  private final Game game;

  /** Whether strangers are read as the unicycles that stand for them in a plan. */
  private final boolean planned;

  private @Nullable Scope scope;

  private Formulas(Game game, boolean planned) {
    this.game = game;
    this.planned = planned;
  }

  static void require(Game game) {
    Formulas formulas = new Formulas(game, true);
    Formulas ofStrangers = new Formulas(game, false);
    formulas.requireNames();
    for (int i = 0; i < game.players().size(); i++) {
      try {
        Player player = game.players().get(i);
        (player.stranger().isPresent() ? ofStrangers : formulas).requireOwn(player);
      } catch (InvalidInputException e) {
        throw e.within("players[" + i + "]");
      }
    }
    formulas.requireConstraints(game.constraints(), null);
  }

  private void requireNames() {
    if (game.parameters().isEmpty() && game.functions().isEmpty()) {
      return;
    }
    Set<String> taken = new HashSet<>(Scope.RESERVED);
    taken.addAll(Functions.reserved());
    game.parameters()
        .forEach(
            (name, value) -> {
              Require.newName("parameters", name, taken);
              game.requireParameter(name, value);
            });
    game.functions()
        .forEach(
            (name, function) -> {
              Require.newName("functions", name, taken);
              if (function.arity() < 1 || function.arity() > Functions.MOST_ARGUMENTS) {
                throw new InvalidInputException(
                    "functions." + name,
                    "expected 1 to "
                        + Functions.MOST_ARGUMENTS
                        + " arguments, got "
                        + function.arity());
              }
            });
  }

  private Scope scope() {
    if (scope == null) {
      Scope names = new Scope(game.dt(), game.parameters().keySet(), game.functions());
      for (Player player : game.players()) {
        Model model = planned && player.stranger().isPresent() ? Model.unicycle() : player.model();
        names.addPlayer(player.id(), model.stateNames(), model.controlNames());
      }
      scope = names;
    }
    return scope;
  }

  private void requireOwn(Player player) {
    if (player.model() instanceof Model.Custom custom) {
      requireStates(custom.rates(), "rate", player);
    } else if (player.model() instanceof Model.Discrete discrete) {
      requireStates(discrete.next(), "next", player);
    }
    for (int i = 0; i < player.cost().terms().size(); i++) {
      CostTerm term = player.cost().terms().get(i);
      String field = "cost.terms[" + i + "]";
      requireSteps(
          field,
          term.steps(),
          read(field + ".expression", () -> scope().value(term.expression(), player.id())));
    }
    requireConstraints(player.constraints(), player.id());
  }

  private void requireStates(List<String> formulas, String field, Player player) {
    for (int i = 0; i < formulas.size(); i++) {
      String formula = formulas.get(i);
      read("model.custom.states[" + i + "]." + field, () -> scope().value(formula, player.id()));
    }
  }

  private void requireConstraints(List<Constraint> constraints, @Nullable String owner) {
    for (int i = 0; i < constraints.size(); i++) {
      Constraint constraint = constraints.get(i);
      String field = "constraints[" + i + "]";
      requireSteps(
          field,
          constraint.steps(),
          read(field + ".expression", () -> scope().relation(constraint.expression(), owner).c()));
      for (String id : new TreeSet<>(constraint.shares().keySet())) {
        if (owner != null || game.indexOf(id) < 0) {
          throw new InvalidInputException(
              field + ".shares",
              owner != null
                  ? "expected none for a player's own constraint"
                  : "expected the id of a player in the game, got " + FormulaException.quote(id));
        }
      }
    }
  }

  private void requireSteps(String field, Steps steps, Node formula) {
    boolean controls = scope().readsControls(formula);
    if (steps.first(game.steps(), controls) > steps.last(game.steps(), controls)) {
      throw new InvalidInputException(
          field + ".first_step",
          "expected a range that includes one of the steps %s to %s"
              .formatted(
                  Steps.EVERY.first(game.steps(), controls),
                  Steps.EVERY.last(game.steps(), controls)));
    }
  }

  private static Node read(String field, Supplier<Node> parse) {
    try {
      return parse.get();
    } catch (FormulaException e) {
      throw new InvalidInputException(field, String.valueOf(e.getMessage()));
    }
  }
}
