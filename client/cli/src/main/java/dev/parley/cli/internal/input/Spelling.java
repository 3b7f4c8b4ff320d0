package dev.parley.cli.internal.input;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Guesses which name a misspelt one was meant to be. */
final class Spelling {
  private static final int MAX_EDITS = 3;

  private Spelling() {}

  static Optional<String> nearest(String typed, List<String> names) {
    String bare = bare(typed);
    int allowed = Math.min(MAX_EDITS, (bare.length() + 1) / 3);
    return names.stream()
        .filter(name -> Math.abs(bare(name).length() - bare.length()) <= allowed)
        .filter(name -> edits(bare, bare(name)) <= allowed)
        .min(Comparator.comparingInt(name -> edits(bare, bare(name))));
  }

  private static String bare(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  /** The fewest insertions, deletions, substitutions and swaps of neighbours from a to b. */
  private static int edits(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int substitute = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(substitute, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
