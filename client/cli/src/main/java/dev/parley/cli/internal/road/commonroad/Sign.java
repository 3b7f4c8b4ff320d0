package dev.parley.cli.internal.road.commonroad;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * One face of a traffic sign.
 *
 * @param description names it for the user
 * @param speedLimit in m/s; infinite if it sets none
 */
public record Sign(long id, Meaning meaning, String description, double speedLimit) {
  /** What a sign asks of a car. */
  public enum Meaning {
    SPEED_LIMIT,
    STOP,
    GIVE_WAY,
    PRIORITY,
    /** It says what holds without it, such as priority to the right. */
    DEFAULT_RULE,
    NO_U_TURN,
    /** It prescribes or forbids a turn. */
    TURN_RULE,
    NO_OVERTAKING,
    /** It binds every car that passes, in a way that is not modelled or cannot be read. */
    RESTRICTION,
    OTHER
  }

  // Many maps borrow Germany's codes, so a code has its meaning in every country.
  private static final Map<String, Meaning> MEANINGS = new HashMap<>();

  static {
    // Germany, the USA, Spain, Russia, Argentina, Belgium, France, Greece (with a rho), Croatia.
    define(Meaning.SPEED_LIMIT, "274 274.1 R2-1 r301 3.24 R15 C43 B14 \u03a1-32 B31");
    define(Meaning.STOP, "206 R1-1 R1-3 r2");
    define(Meaning.GIVE_WAY, "205 R1-2 r1");
    define(Meaning.PRIORITY, "301 306");
    define(Meaning.DEFAULT_RULE, "102 274.2 278 280 282");
    define(Meaning.NO_U_TURN, "272 R3-4");
    define(Meaning.TURN_RULE, "209-10 209-20 209-30 211-20 R3-1 R3-2 R3-5L R3-5R R3-27");
    define(Meaning.NO_OVERTAKING, "276 r305");
    define(Meaning.RESTRICTION, "208 242.1 245 250 251 260 267 275 325.1 R5-1 r100 r101");
  }

  private static void define(Meaning meaning, String codes) {
    Arrays.stream(codes.split(" ")).forEach(code -> MEANINGS.put(code, meaning));
  }

  static Meaning meaningOf(String code) {
    return MEANINGS.getOrDefault(code, Meaning.OTHER);
  }

  /** Stands for a sign or a light that a lanelet has, but whose demand is not known. */
  static Sign unreadable(long id, String description) {
    return new Sign(id, Meaning.RESTRICTION, description, Double.POSITIVE_INFINITY);
  }
}
