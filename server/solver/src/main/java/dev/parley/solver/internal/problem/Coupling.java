package dev.parley.solver.internal.problem;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Model;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.dynamics.Equations;
import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Scope;
import dev.parley.solver.internal.expression.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Which players' rates read each other. */
public final class Coupling {
  private Coupling() {}

  /** The names that a game's formulas may use. */
  public static Scope scopeOf(Game game) {
    Scope scope = new Scope(game.dt(), game.parameters().keySet(), game.functions());
    for (Player player : game.players()) {
      scope.addPlayer(player.id(), player.model().stateNames(), player.model().controlNames());
    }
    return scope;
  }

  /** The players in sets that move together, each set and each member in the game's order. */
  public static List<List<Player>> of(Game game, Scope scope) {
    int[] set = IntStream.range(0, game.players().size()).toArray();
    for (int i = 0; i < set.length; i++) {
      Player player = game.players().get(i);
      if (Equations.areCustom(player.model())) {
        for (Symbol symbol : Node.symbols(rates(player, scope))) {
          int own = set[i];
          int other = symbol.isVariable() ? set[game.indexOf(symbol.player())] : own;
          Arrays.setAll(set, j -> set[j] == other ? own : set[j]);
        }
      }
    }
    Map<Integer, List<Player>> sets = new LinkedHashMap<>();
    for (int i = 0; i < set.length; i++) {
      sets.computeIfAbsent(set[i], key -> new ArrayList<>()).add(game.players().get(i));
    }
    return List.copyOf(sets.values());
  }

  /** In the model's order. Those of a discrete model are its mean rates over a step. */
  public static List<Node> rates(Player player, Scope scope) {
    List<Node> rates = new ArrayList<>();
    for (String formula : Equations.of(player.model())) {
      Node value = scope.value(formula, player.id());
      String state = player.model().stateNames().get(rates.size());
      rates.add(
          player.model() instanceof Model.Discrete
              ? scope.meanRate(new Symbol(player.id(), state), value)
              : value);
    }
    return rates;
  }
}
