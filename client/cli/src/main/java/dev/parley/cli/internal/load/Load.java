package dev.parley.cli.internal.load;

/**
 * What one trial asks of the server.
 *
 * @param rate updates a second, from each session
 * @param budget each update's, and its deadline from its scheduled time
 * @param episode the seconds after which a vehicle begins again from a new start
 */
public record Load(
    int sessions,
    int connections,
    double rate,
    double seconds,
    double budget,
    double episode,
    boolean controlsOnly,
    long seed) {
  public Load withSessions(int count) {
    return new Load(count, connections, rate, seconds, budget, episode, controlsOnly, seed);
  }

  int connectionsUsed() {
    return Math.min(sessions, connections);
  }

  /** How many of each session's updates are measured. */
  long ticks() {
    return Math.max(1, Math.round(seconds * rate));
  }
}
