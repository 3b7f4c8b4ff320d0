package dev.parley.solver.internal.expression;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps each formula parsed for as long as a game holds its text. An edit shares the strings that
 * it leaves alone, so they are known by identity, which a client cannot make collide. Any thread
 * may use it.
 */
final class ParsedFormulas {
  private static final Map<WeakText, List<Parser.Action>> PARSED = new ConcurrentHashMap<>();
  private static final ReferenceQueue<String> DROPPED = new ReferenceQueue<>();

  private static final class WeakText extends WeakReference<String> {
    private final boolean relation;
    private final int hash;

    WeakText(String text, boolean relation) {
      super(text, DROPPED);
      this.relation = relation;
      hash = System.identityHashCode(text);
    }

    @Override
    public boolean equals(Object other) {
      return this == other
          || (other instanceof WeakText that
              && relation == that.relation
              && !refersTo(null)
              && refersTo(that.get()));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private ParsedFormulas() {}

  static List<Parser.Action> of(String text, boolean relation) {
    for (Reference<?> gone = DROPPED.poll(); gone != null; gone = DROPPED.poll()) {
      PARSED.remove(gone);
    }
    return PARSED.computeIfAbsent(
        new WeakText(text, relation), key -> Parser.parse(text, relation));
  }
}
