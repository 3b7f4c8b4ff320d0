package dev.parley.solver.internal.terms;

import dev.parley.solver.internal.expression.Binding;
import dev.parley.solver.internal.expression.Derivatives;
import dev.parley.solver.internal.expression.Graph;
import dev.parley.solver.internal.expression.KinkPrograms;
import dev.parley.solver.internal.expression.Kinks;
import dev.parley.solver.internal.expression.Node;
import dev.parley.solver.internal.expression.Program;
import dev.parley.solver.internal.expression.Symbol;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scalar formula g, compiled and tied to the places of its variables. */
final class Formula {
  final Derivatives compiled;
  final Binding binding;

  /** For each variable, its place in a stage and its player. */
  final int[] places;

  final Agent[] owners;

  /** Whether its term takes g². */
  final boolean squared;

  /** −1 if its players gain by its term, and else 1. */
  final double sign;

  /** Where {@link #compiled} is cut. The stand-ins follow the bound inputs. */
  final List<Kinks.Shape> kinks;

  final @Nullable KinkPrograms kinkPrograms;
  final int boundInputs;

  final boolean readsTime;

  /** Whether it has a conditional. */
  final boolean jumps;

  /** {@code sense} is how what is minimised goes with g or g²: see {@link Kinks#RISING}. */
  Formula(Node g, boolean squared, int sense, Graph graph, Layout layout, BuildCache cache) {
    this.squared = squared;
    jumps = Node.inOrder(List.of(g)).stream().anyMatch(node -> node.op.isGate() && node.a().varies);
    sign = sense == Kinks.FALLING ? -1 : 1;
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
    Kinks cut = new Kinks(graph, g, squared, sense);
    kinks = cut.shapes;
    boundInputs = inputs.size();
    readsTime = inputs.contains(Symbol.T) || inputs.contains(Symbol.TIME);
    List<Node> all =
        Stream.concat(inputs.stream().map(graph::input), cut.standIns().stream()).toList();
    Program value = new Program(all, cut.outputs.subList(0, 1));
    compiled =
        cache.formulas.get(new Derivatives.Key(value, places.length, all.size()), Derivatives::new);
    binding = layout.bind(inputs);
    List<Program> programs =
        new ArrayList<>(List.of(compiled.value, compiled.firstOrder, compiled.secondOrder));
    if (kinks.isEmpty()) {
      kinkPrograms = null;
    } else {
      Program outputs = new Program(all, cut.outputs);
      kinkPrograms =
          cache.kinks.get(
              new KinkPrograms.Key(outputs, places.length, boundInputs, kinks), KinkPrograms::new);
      programs.addAll(kinkPrograms.arguments);
      programs.addAll(List.of(kinkPrograms.influence, kinkPrograms.jacobian));
    }
    programs.forEach(program -> layout.environment.reserve(program, layout.steps));
  }

  /** For the steps {@code from} to {@code to}. */
  double[][] run(Program program, Iterate point, int from, int to) {
    return binding.run(program, point.z, point.layout.stride, from, to + 1);
  }

  /** Its players, in the order of their places. */
  Agent[] agents() {
    return Arrays.stream(owners)
        .distinct()
        .sorted(Comparator.comparingInt(agent -> agent.stateAt))
        .toArray(Agent[]::new);
  }
}
