package dev.parley.solver.game;

/** Who goes first where a stranger's {@link Intent} crosses or joins a steered player's way. */
public enum RightOfWay {
  UNKNOWN,
  /** The stranger goes first. */
  THEIRS,
  /** The stranger must give way, and is trusted to for as long as it is seen to be able to. */
  OURS
}
