package dev.parley.solver.internal.expression;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The target for Jazzer: any text is either compiled and run, or refused with a printable message.
 */
public final class ParserFuzzer {
  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String text = new String(input, UTF_8);
    Scope scope = Compiled.scope();
    try {
      Node formula = text.contains("=") ? scope.relation(text, "a").c() : scope.value(text, "a");
      new Compiled(scope, formula).hessian(0.3, -1.7, 2.9);
    } catch (FormulaException e) {
      if (!e.getMessage().matches("column [1-9]\\d*: \\P{Cc}{1,600}")) {
        throw new AssertionError("a poor message", e);
      }
    }
  }
}
