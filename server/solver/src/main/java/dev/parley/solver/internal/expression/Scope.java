package dev.parley.solver.internal.expression;

import dev.parley.solver.function.SmoothFunction;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The names that a game's formulas may use, and the graph in which they are read. */
public final class Scope {
  /** Names that mean something in every formula. */
  public static final List<String> RESERVED = List.of("t", "time", "dt", "pi", "self");

  public final Graph graph = new Graph();

  final double dt;
  final Set<String> parameters;
  final Map<String, SmoothFunction> functions;
  final Map<String, List<String>> components = new LinkedHashMap<>();

  private final Set<Symbol> controls = new HashSet<>();
  private long charactersRead;

  public Scope(double dt, Set<String> parameters, Map<String, SmoothFunction> functions) {
    this.dt = dt;
    this.parameters = parameters;
    this.functions = functions;
  }

  public void addPlayer(String id, List<String> states, List<String> controlNames) {
    components.put(id, Stream.concat(states.stream(), controlNames.stream()).toList());
    controlNames.forEach(name -> controls.add(new Symbol(id, name)));
  }

  /** A constraint: c ≤ 0, or c = 0. */
  public record Relation(Node c, boolean equality) {}

  /**
   * Reads a formula.
   *
   * @param self the id that {@code self} stands for, if any
   * @throws FormulaException if it cannot
   */
  public Node value(String text, @Nullable String self) {
    return read(text, self, false).c();
  }

  /** As {@link #value}, for two formulas with one comparison between them. */
  public Relation relation(String text, @Nullable String self) {
    return read(text, self, true);
  }

  private Relation read(String text, @Nullable String self, boolean relation) {
    charactersRead += text.length();
    return new Resolver(this, text, self).run(ParsedFormulas.of(text, relation));
  }

  /** The rate that takes a state to this value in one step. */
  public Node meanRate(Symbol state, Node next) {
    return graph.scale(1 / dt, graph.subtract(next, graph.input(state)));
  }

  public long charactersRead() {
    return charactersRead;
  }

  public boolean readsControls(Node formula) {
    return Node.symbols(List.of(formula)).stream().anyMatch(controls::contains);
  }
}
