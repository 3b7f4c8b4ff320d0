package dev.parley.solver.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ParsedFormulasTest {
  private static Scope scope(String... players) {
    Scope scope = new Scope(0.1, Set.of(), Map.of());
    for (String id : players) {
      scope.addPlayer(id, List.of("x"), List.of("u"));
    }
    return scope;
  }

  @Test
  void aFormulaIsParsedOnce() {
    String text = "a.x - b.x";
    assertThat(ParsedFormulas.of(text, false))
        .isSameAs(ParsedFormulas.of(text, false))
        .isNotSameAs(ParsedFormulas.of(text, true));
  }

  @Test
  void itsNamesAreCheckedInEachGame() {
    String text = "self.x - b.x";
    assertThat(Node.symbols(List.of(scope("a", "b").value(text, "a"))))
        .containsExactly(new Symbol("a", "x"), new Symbol("b", "x"));
    assertThat(scope("a", "b").value(text, "b").is(0)).isTrue();
    assertThatThrownBy(() -> scope("a").value(text, "a"))
        .hasMessageStartingWith("column 10: unknown player `b`");
  }

  @Test
  void aTextThatNoGameHoldsIsLetGo() {
    String text = "t".concat("ime");
    scope().value(text, null);
    WeakReference<String> held = new WeakReference<>(text);
    text = null;
    for (int tries = 0; tries < 10 && !held.refersTo(null); tries++) {
      System.gc();
    }
    assertThat(held.get()).isEqualTo(text);
  }
}
