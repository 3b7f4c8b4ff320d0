package dev.parley.solver.internal.expression;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one formula, by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | "(" sum ")" | name "(" sum {"," sum} ")" | (name | "`" id "`") "." name | name
 * </pre>
 */
final class Parser {
  static final int LONGEST = 4096;
  static final int DEEPEST = 64;

  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");

  private final Scope scope;
  private final Graph graph;
  private final String text;
  private final @Nullable String self;
  private int at;
  private int depth;

  Parser(Scope scope, String text, @Nullable String self) {
    this.scope = scope;
    this.text = text;
    this.self = self;
    graph = scope.graph;
    if (text.length() > LONGEST) {
      throw mistake(LONGEST, "expected at most " + LONGEST + " characters, got " + text.length());
    }
  }

  Node value() {
    Node value = sum();
    requireEnd("expected an operator");
    return value;
  }

  Scope.Relation relation() {
    Node left = sum();
    int where = skipSpace();
    boolean atLeast = take(">=");
    boolean equal = !atLeast && take("==");
    if (!atLeast && !equal && !take("<=")) {
      boolean near = where < text.length() && "<>=".indexOf(text.charAt(where)) >= 0;
      throw unexpected(
          "expected an operator, or one of <=, >= and ==",
          near ? "; did you mean `" + text.charAt(where) + "=`?" : "");
    }
    Node right = sum();
    requireEnd("expected an operator, and no second comparison");
    Node c = finite(atLeast ? graph.subtract(right, left) : graph.subtract(left, right), where);
    if (!c.varies) {
      throw mistake(0, "expected a constraint on a state or a control, got one on neither");
    }
    return new Scope.Relation(c, equal);
  }

  private void requireEnd(String expected) {
    if (skipSpace() < text.length()) {
      throw unexpected(expected, "");
    }
  }

  private Node sum() {
    Node sum = product();
    while (true) {
      int where = skipSpace();
      if (take("+")) {
        sum = finite(graph.add(sum, product()), where);
      } else if (take("-")) {
        sum = finite(graph.subtract(sum, product()), where);
      } else {
        return sum;
      }
    }
  }

  private Node product() {
    Node product = signed();
    while (true) {
      int where = skipSpace();
      if (take("*")) {
        product = finite(graph.multiply(product, signed()), where);
      } else if (take("/")) {
        product = finite(graph.divide(product, signed()), where);
      } else {
        return product;
      }
    }
  }

  private Node signed() {
    if (++depth > DEEPEST) {
      throw mistake(skipSpace(), "expected at most " + DEEPEST + " levels of nesting");
    }
    Node value;
    if (take("-")) {
      value = graph.scale(-1, signed());
    } else if (take("+")) {
      value = signed();
    } else {
      value = atom();
      int where = skipSpace();
      if (take("^") || take("**")) {
        Node exponent = signed();
        value = finite(exponent.is(0.5) ? graph.root(value) : graph.power(value, exponent), where);
      }
    }
    depth--;
    return value;
  }

  private Node atom() {
    int start = skipSpace();
    String number = match(NUMBER);
    if (number != null) {
      return finite(graph.constant(Double.parseDouble(number)), start);
    }
    if (take("(")) {
      Node inner = sum();
      close(start);
      return inner;
    }
    if (take("`")) {
      return component(quotedId(start), start);
    }
    String name = match(NAME);
    if (name == null) {
      throw unexpected("expected a number, a name or (", "");
    }
    if (take("(")) {
      return call(name, start);
    }
    if (!text.startsWith(".", skipSpace())) {
      return bare(name, start);
    }
    if (!name.equals("self")) {
      return component(name, start);
    }
    if (self == null) {
      throw mistake(start, "expected a player's id, since a shared constraint has no self");
    }
    return component(self, start);
  }

  private void close(int start) {
    if (!take(")")) {
      throw unexpected(
          "expected an operator, or the ) for column " + (text.codePointCount(0, start) + 1), "");
    }
  }

  /** Two backticks stand for one. */
  private String quotedId(int start) {
    StringBuilder id = new StringBuilder();
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next == '`' && !text.startsWith("`", at)) {
        return id.toString();
      }
      at += next == '`' ? 1 : 0;
      id.append(next);
    }
    throw mistake(start, "expected a second ` after the id");
  }

  private Node component(String player, int start) {
    List<String> names = scope.components.get(player);
    if (names == null) {
      throw mistake(
          start,
          "unknown player "
              + FormulaException.quote(player)
              + "; "
              + adviceOnId(player, start, scope.components.keySet()));
    }
    if (!take(".")) {
      throw unexpected("expected a dot after the id", "");
    }
    int where = skipSpace();
    String name = match(NAME);
    if (name == null) {
      throw unexpected("expected a state or a control", "");
    }
    if (!names.contains(name)) {
      throw mistake(
          where,
          FormulaException.quote(player)
              + " has no "
              + FormulaException.quote(name)
              + "; "
              + FormulaException.advice(name, names));
    }
    return graph.input(new Symbol(player, name));
  }

  private Node bare(String name, int start) {
    if (name.equals("pi") || name.equals("dt")) {
      return graph.constant(name.equals("pi") ? Math.PI : scope.dt);
    }
    if (name.equals("t") || name.equals("time") || scope.parameters.contains(name)) {
      return graph.input(new Symbol("", name));
    }
    String advice;
    if (self != null && scope.components.getOrDefault(self, List.of()).contains(name)) {
      advice = "did you mean " + FormulaException.quote("self." + name) + "?";
    } else if (name.equals("self") || scope.components.containsKey(name)) {
      advice = "expected a dot after it, and a state or a control";
    } else if (Functions.find(name, scope.functions) != null) {
      advice = "expected ( after a function";
    } else {
      advice =
          adviceOnId(
              name,
              start,
              Stream.concat(scope.parameters.stream(), Stream.of("t", "time", "dt", "pi"))
                  .toList());
    }
    throw mistake(start, "unknown name " + FormulaException.quote(name) + "; " + advice);
  }

  /** An id such as robot-1 reads as a subtraction. */
  private String adviceOnId(String typed, int start, Collection<String> names) {
    return scope.components.keySet().stream()
        .filter(id -> text.startsWith(id + ".", start) && !NAME.matcher(id).matches())
        .findFirst()
        .map(id -> "write this id between backticks: " + FormulaException.quote(id))
        .orElseGet(() -> FormulaException.advice(typed, names));
  }

  private Node call(String name, int start) {
    Functions.Definition function = Functions.find(name, scope.functions);
    if (function == null) {
      List<String> known =
          Stream.concat(scope.functions.keySet().stream(), Functions.names().stream()).toList();
      throw mistake(
          start,
          "unknown function "
              + FormulaException.quote(name)
              + "; "
              + (name.equals("ln") ? "did you mean `log`?" : FormulaException.advice(name, known)));
    }
    int bracket = at - 1;
    List<Node> arguments = new ArrayList<>();
    do {
      arguments.add(sum());
    } while (take(","));
    close(bracket);
    if (arguments.size() < function.fewest() || arguments.size() > function.most()) {
      String count =
          function.fewest() + (function.most() > function.fewest() ? " to " + function.most() : "");
      throw mistake(
          start,
          "expected %s argument%s for %s, got %s"
              .formatted(
                  count,
                  function.most() > 1 ? "s" : "",
                  FormulaException.quote(name),
                  arguments.size()));
    }
    return finite(function.body().apply(graph, arguments), start);
  }

  private Node finite(Node node, int where) {
    if (!Double.isFinite(node.number)) {
      throw mistake(where, "expected a finite value, got " + node.number);
    }
    return node;
  }

  private int skipSpace() {
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
      at++;
    }
    return at;
  }

  private boolean take(String token) {
    boolean there = text.startsWith(token, skipSpace());
    at += there ? token.length() : 0;
    return there;
  }

  private @Nullable String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher.group();
  }

  private FormulaException unexpected(String expected, String advice) {
    int where = skipSpace();
    return mistake(
        where,
        expected
            + ", got "
            + (where == text.length()
                ? "the end"
                : FormulaException.quote(Character.toString(text.codePointAt(where))))
            + advice);
  }

  private FormulaException mistake(int offset, String problem) {
    return new FormulaException(text, offset, problem);
  }
}
