package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Binding;
import dev.parley.solver.internal.expression.Derivatives;
import dev.parley.solver.internal.expression.Graph;
import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.expression.Symbol;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A scalar formula g, compiled and tied to the places of its variables. */
final class Formula {
  final Derivatives compiled;
  final Binding binding;

  /** For each variable, its place in a stage and its player. */
  final int[] places;

  final Agent[] owners;

  Formula(Node g, Graph graph, Layout layout, BuildCache cache) {
    List<Symbol> inputs = new ArrayList<>(Node.symbols(List.of(g)));
    inputs.sort(Comparator.comparing(symbol -> !symbol.isVariable()));
    places =
        inputs.stream()
            .filter(Symbol::isVariable)
            .mapToInt(symbol -> layout.locate(symbol).index())
            .toArray();
    owners =
        Arrays.stream(places)
            .mapToObj(place -> layout.agents[layout.owner[place]])
            .toArray(Agent[]::new);
    Program value = new Program(inputs.stream().map(graph::input).toList(), List.of(g));
    compiled =
        cache.formulas.get(
            new Derivatives.Key(value, places.length, inputs.size()), Derivatives::new);
    binding = layout.bind(inputs);
    for (Program program : List.of(compiled.value, compiled.firstOrder, compiled.secondOrder)) {
      layout.environment.reserve(program, layout.steps);
    }
  }

  /** Its players, in the order of their places. */
  Agent[] agents() {
    return Arrays.stream(owners)
        .distinct()
        .sorted(Comparator.comparingInt(agent -> agent.stateAt))
        .toArray(Agent[]::new);
  }
}
