package dev.parley.solver.internal.expression;

import static dev.parley.solver.internal.expression.FormulaException.advice;
import static dev.parley.solver.internal.expression.FormulaException.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the graph of a parsed formula, on a stack, with the names of one game. */
final class Resolver {
  private final Scope scope;
  private final Graph graph;
  private final String text;
  private final @Nullable String self;
  private final Deque<Node> stack = new ArrayDeque<>();
  private boolean equality;

  /** How many conditionals are open. A branch may be undefined, since it may not be taken. */
  private int branching;

  Resolver(Scope scope, String text, @Nullable String self) {
    this.scope = scope;
    this.text = text;
    this.self = self;
    graph = scope.graph;
  }

  Scope.Relation run(List<Parser.Action> actions) {
    actions.forEach(action -> action.apply(this));
    return new Scope.Relation(stack.pop(), equality);
  }

  void number(double value, int where) {
    push(graph.constant(value), where);
  }

  void negate() {
    stack.push(graph.scale(-1, stack.pop()));
  }

  void operator(char symbol, int where) {
    Node b = stack.pop();
    Node a = stack.pop();
    push(
        switch (symbol) {
          case '+' -> graph.add(a, b);
          case '-', '<', '=' -> graph.subtract(a, b);
          case '>' -> graph.subtract(b, a);
          case '*' -> graph.multiply(a, b);
          case '/' -> graph.divide(a, b);
          default -> b.is(0.5) ? graph.root(a) : graph.power(a, b);
        },
        where);
  }

  void compare(char symbol, int where) {
    operator(symbol, where);
    equality = symbol == '=';
    if (!stack.element().varies) {
      throw mistake(0, "expected a constraint on a state or a control, got one on neither");
    }
  }

  /** The id of a player in the game, where null stands for {@code self}. */
  String player(@Nullable String written, int start) {
    String id = written == null ? self : written;
    if (id == null) {
      throw mistake(start, "expected a player's id, since a shared constraint has no self");
    }
    if (!scope.components.containsKey(id)) {
      throw mistake(
          start,
          "unknown player " + quote(id) + "; " + adviceOnId(id, start, scope.components.keySet()));
    }
    return id;
  }

  void component(String player, String name, int where) {
    List<String> names = scope.components.getOrDefault(player, List.of());
    if (!names.contains(name)) {
      throw mistake(where, quote(player) + " has no " + quote(name) + "; " + advice(name, names));
    }
    stack.push(graph.input(new Symbol(player, name)));
  }

  void name(String name, int start) {
    stack.push(bare(name, start));
  }

  private Node bare(String name, int start) {
    if (name.equals("pi") || name.equals("dt")) {
      return graph.constant(name.equals("pi") ? Math.PI : scope.dt);
    }
    if (name.equals("t") || name.equals("time") || scope.parameters.contains(name)) {
      return graph.input(new Symbol("", name));
    }
    String hint;
    if (self != null && scope.components.getOrDefault(self, List.of()).contains(name)) {
      hint = "did you mean " + quote("self." + name) + "?";
    } else if (name.equals("self") || scope.components.containsKey(name)) {
      hint = "expected a dot after it, and a state or a control";
    } else if (Functions.find(name, scope.functions) != null) {
      hint = "expected ( after a function";
    } else {
      hint =
          adviceOnId(
              name,
              start,
              Stream.concat(scope.parameters.stream(), Stream.of("t", "time", "dt", "pi"))
                  .toList());
    }
    throw mistake(start, "unknown name " + quote(name) + "; " + hint);
  }

  /** An id such as robot-1 reads as a subtraction. */
  private String adviceOnId(String typed, int start, Collection<String> names) {
    return scope.components.keySet().stream()
        .filter(id -> text.startsWith(id + ".", start) && !Parser.NAME.matcher(id).matches())
        .findFirst()
        .map(id -> "write this id between backticks: " + quote(id))
        .orElseGet(() -> advice(typed, names));
  }

  Functions.Definition function(String name, int start) {
    Functions.Definition function = Functions.find(name, scope.functions);
    if (function == null) {
      List<String> known =
          Stream.concat(scope.functions.keySet().stream(), Functions.names().stream()).toList();
      String hint = name.equals("ln") ? "did you mean `log`?" : advice(name, known);
      throw mistake(start, "unknown function " + quote(name) + "; " + hint);
    }
    return function;
  }

  void requireOwnIf(int where) {
    if (!scope.functions.containsKey(Functions.IF)) {
      throw mistake(where, "expected an operator, or one of <, <=, > and >=");
    }
  }

  void beginBranches(char comparison, int where) {
    if (scope.functions.containsKey(Functions.IF)) {
      throw mistake(where, "expected no comparison, since this game has its own function `if`");
    }
    operator(comparison, where);
    branching++;
  }

  void conditional(boolean exchanged, int count, int start) {
    branching--;
    if (exchanged) {
      Node last = stack.pop();
      Node before = count > 1 ? stack.pop() : last;
      stack.push(last);
      stack.push(before);
    }
    call(Functions.IF, count, start);
  }

  void call(String name, int count, int start) {
    Functions.Definition function = function(name, start);
    if (count < function.fewest() || count > function.most()) {
      String range =
          function.fewest() + (function.most() > function.fewest() ? " to " + function.most() : "");
      throw mistake(
          start,
          "expected %s argument%s for %s, got %s"
              .formatted(range, function.most() > 1 ? "s" : "", quote(name), count));
    }
    List<Node> arguments = new ArrayList<>();
    while (arguments.size() < count) {
      arguments.add(0, stack.pop());
    }
    push(function.body().apply(graph, arguments), start);
  }

  private void push(Node node, int where) {
    if (branching == 0 && !Double.isFinite(node.number)) {
      throw mistake(where, "expected a finite value, got " + node.number);
    }
    stack.push(node);
  }

  private FormulaException mistake(int offset, String problem) {
    return new FormulaException(text, offset, problem);
  }
}
