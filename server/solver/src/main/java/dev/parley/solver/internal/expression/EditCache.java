package dev.parley.solver.internal.expression;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Things that take long to make, kept for as long as each edit of a game still asks for them. */
public final class EditCache<K, V> {
  private Map<K, V> current = new HashMap<>();
  private Map<K, V> former = new HashMap<>();

  public V get(K key, Function<K, V> make) {
    V known = former.get(key);
    return current.computeIfAbsent(key, known == null ? make : same -> known);
  }

  /** Forgets what has not been asked for since the last call. */
  public void sweep() {
    former = current;
    current = new HashMap<>();
  }
}
