package dev.parley.solver.internal.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one formula, by recursive descent, into actions in postfix order. They know nothing of any
 * game, so they serve through its edits.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | "(" sum ")" | name "(" sum {"," sum} ")" | (name | "`" id "`") "." name | name
 *         | "if" "(" sum ("&lt;" | "&lt;=" | "&gt;" | "&gt;=") sum "," sum "," sum ")"
 * </pre>
 */
final class Parser {
  static final int LONGEST = 4096;
  static final int DEEPEST = 64;

  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?+\\d++)?+");
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_]*+");

  /** One step of building a formula's graph. */
  interface Action {
    void apply(Resolver resolver);
  }

  private final List<Action> actions = new ArrayList<>();
  private final String text;
  private int at;
  private int depth;

  private Parser(String text) {
    this.text = text;
  }

  /** A fault in the syntax becomes the last action, so that faults are reported from the left. */
  static List<Action> parse(String text, boolean relation) {
    Parser parser = new Parser(text);
    try {
      parser.formula(relation);
    } catch (FormulaException fault) {
      parser.actions.add(
          resolver -> {
            throw fault;
          });
    }
    return List.copyOf(parser.actions);
  }

  private void formula(boolean relation) {
    if (text.length() > LONGEST) {
      throw mistake(LONGEST, "expected at most " + LONGEST + " characters, got " + text.length());
    }
    sum();
    if (!relation) {
      requireEnd("expected an operator");
      return;
    }
    int where = skipSpace();
    if (!take(">=") && !take("==") && !take("<=")) {
      boolean near = where < text.length() && "<>=".indexOf(text.charAt(where)) >= 0;
      throw unexpected(
          "expected an operator, or one of <=, >= and ==",
          near ? "; did you mean `" + text.charAt(where) + "=`?" : "");
    }
    sum();
    requireEnd("expected an operator, and no second comparison");
    char symbol = text.charAt(where);
    actions.add(resolver -> resolver.compare(symbol, where));
  }

  private void requireEnd(String expected) {
    if (skipSpace() < text.length()) {
      throw unexpected(expected, "");
    }
  }

  private void sum() {
    product();
    for (int where = skipSpace(); take("+") || take("-"); where = skipSpace()) {
      product();
      operator(text.charAt(where), where);
    }
  }

  private void product() {
    signed();
    for (int where = skipSpace(); take("*") || take("/"); where = skipSpace()) {
      signed();
      operator(text.charAt(where), where);
    }
  }

  private void operator(char symbol, int where) {
    actions.add(resolver -> resolver.operator(symbol, where));
  }

  private void signed() {
    if (++depth > DEEPEST) {
      throw mistake(skipSpace(), "expected at most " + DEEPEST + " levels of nesting");
    }
    if (take("-")) {
      signed();
      actions.add(Resolver::negate);
    } else if (take("+")) {
      signed();
    } else {
      atom();
      int where = skipSpace();
      if (take("^") || take("**")) {
        signed();
        operator('^', where);
      }
    }
    depth--;
  }

  private void atom() {
    int start = skipSpace();
    String number = match(NUMBER);
    if (number != null) {
      double value = Double.parseDouble(number);
      actions.add(resolver -> resolver.number(value, start));
    } else if (take("(")) {
      sum();
      close(start);
    } else if (take("`")) {
      component(quotedId(start), start);
    } else {
      named(start);
    }
  }

  private void named(int start) {
    String name = match(NAME);
    if (name == null) {
      throw unexpected("expected a number, a name or (", "");
    }
    if (take("(")) {
      call(name, start);
    } else if (text.startsWith(".", skipSpace())) {
      component(name.equals("self") ? null : name, start);
    } else {
      actions.add(resolver -> resolver.name(name, start));
    }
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

  private void component(@Nullable String player, int start) {
    actions.add(resolver -> resolver.player(player, start));
    if (!take(".")) {
      throw unexpected("expected a dot after the id", "");
    }
    int where = skipSpace();
    String name = match(NAME);
    if (name == null) {
      throw unexpected("expected a state or a control", "");
    }
    actions.add(resolver -> resolver.component(resolver.player(player, start), name, where));
  }

  private void call(String name, int start) {
    actions.add(resolver -> resolver.function(name, start));
    int bracket = at - 1;
    sum();
    String comparison = name.equals(Functions.IF) ? comparison() : "";
    int count = 1;
    for (; take(","); count++) {
      sum();
    }
    close(bracket);
    int arguments = count;
    actions.add(
        comparison.isEmpty()
            ? resolver -> resolver.call(name, arguments, start)
            : resolver -> resolver.conditional(comparison.endsWith("="), arguments, start));
  }

  /** Reads the rest of a condition, and returns its operator. A game's own `if` has none. */
  private String comparison() {
    int where = skipSpace();
    for (String operator : List.of("<=", ">=", "<", ">")) {
      if (take(operator)) {
        sum();
        // a ≤ b is b < a with the branches exchanged.
        char strict = operator.equals("<") || operator.equals(">=") ? '<' : '>';
        actions.add(resolver -> resolver.beginBranches(strict, where));
        return operator;
      }
    }
    actions.add(resolver -> resolver.requireOwnIf(where));
    return "";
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
    // A copy even of the whole text, which an action must not keep alive.
    return String.valueOf(matcher.group().toCharArray());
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
