package dev.parley.solver;

import dev.parley.solver.internal.certificate.Certificate;
import dev.parley.solver.internal.fallback.Explanation;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Multipliers;
import dev.parley.solver.internal.problem.Term;
import dev.parley.solver.internal.search.Answer;
import dev.parley.solver.internal.search.Search;
import dev.parley.solver.internal.terms.Cast;
import dev.parley.solver.internal.terms.Presence;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of a solve. It is a view of the planner's own memory, which the planner's next call
 * may overwrite: copy what you keep, on the thread that solved.
 */
public final class Plan {

  private static final int MOST_VIOLATIONS = 64;

  private Search search;
  private final Layout layout;

  /**
   * One for each of the layout's agents, and those that are shown: among strangers, they differ.
   */
  private final List<PlayerPlan> parts;

  private List<PlayerPlan> players;
  private @Nullable Escape escape;
  private List<Branch> branches = List.of();

  /** The trajectory, in world coordinates. */
  final double[] z;

  private SolveStatus status = SolveStatus.NUMERICAL_FAILURE;
  private PlanSource source = PlanSource.BRAKING;
  private int newtonSteps;
  private int outerIterations;
  private double maxViolation;
  private double residual;
  private String failure = "";
  private @Nullable List<ActiveConstraint> keptConstraints;
  double solveSeconds;
  boolean warmStarted;

  Plan(Search search) {
    this.search = search;
    layout = search.variables.layout;
    double[] trajectory = new double[layout.size()];
    z = trajectory;
    parts =
        Arrays.stream(layout.agents)
            .map(agent -> new PlayerPlan(agent.player.id(), agent, layout, trajectory))
            .toList();
    players = parts;
  }

  /** The search may be any of the same game. */
  void read(Search of, int steps, double[] start) {
    Answer answer = of.answer();
    Iterate point = answer.trajectory;
    PlanSource from =
        switch (answer.source) {
          case SOLUTION -> PlanSource.SOLUTION;
          case BEST_ITERATE -> PlanSource.BEST_ITERATE;
          case PREVIOUS_PLAN -> PlanSource.PREVIOUS_PLAN;
          case BRAKING -> PlanSource.BRAKING;
        };
    readOutcome(of, answer.termination, from, readTrajectory(point, start), answer.failure);
    measure(point.violation, point.residual);
    count(steps, of.budget.outerIterations());
  }

  /** Violations and multipliers will be those of this search. */
  void readOutcome(Search of, Termination how, PlanSource from, boolean precise, String why) {
    search = of;
    failure = precise || !why.isEmpty() ? why : Explanation.ROUNDING;
    status =
        switch (how) {
          case EQUILIBRIUM -> precise ? SolveStatus.CONVERGED : SolveStatus.NUMERICAL_FAILURE;
          case INFEASIBLE, UNMET -> precise ? SolveStatus.RELAXED : SolveStatus.NUMERICAL_FAILURE;
          case OUT_OF_STEPS -> SolveStatus.ITERATION_LIMIT;
          case OUT_OF_TIME -> SolveStatus.TIME_LIMIT;
          case BREAKDOWN -> SolveStatus.NUMERICAL_FAILURE;
        };
    source = from == PlanSource.SOLUTION && !precise ? PlanSource.BEST_ITERATE : from;
  }

  void measure(double violation, double firstOrder) {
    maxViolation = finite(violation);
    residual = finite(firstOrder);
  }

  void count(int steps, int rounds) {
    newtonSteps = steps;
    outerIterations = rounds;
  }

  void amongStrangers(List<PlayerPlan> everyone, Escape way, List<Branch> futures) {
    players = Collections.unmodifiableList(everyone);
    escape = way;
    branches = List.copyOf(futures);
  }

  /** That of one of the layout's agents. */
  PlayerPlan partOf(Agent agent) {
    return parts.get(agent.index);
  }

  PlayerPlan partOf(String id) {
    return parts.stream().filter(part -> part.id().equals(id)).findFirst().orElseThrow();
  }

  /**
   * Makes whatever overflowed finite. Returns whether doubles of this size can state the plan well
   * enough for it to be checked.
   */
  boolean readTrajectory(Iterate point, double[] start) {
    double largest = 0;
    for (Agent agent : layout.agents) {
      for (int i = 0; i < agent.stateSize; i++) {
        double offset = layout.offset(agent, i);
        z[agent.stateAt + i] = start[agent.stateAt + i];
        for (int at = layout.stride + agent.stateAt + i; at < z.length; at += layout.stride) {
          double value = point.z[at] + offset;
          z[at] = Double.isFinite(value) ? value : z[at - layout.stride];
        }
        largest = Math.max(largest, Math.abs(z[layout.steps * layout.stride + agent.stateAt + i]));
      }
      for (int c = 0; c < agent.controlSize; c++) {
        for (int at = agent.controlAt + c; at < z.length; at += layout.stride) {
          z[at] = Double.isFinite(point.z[at]) ? point.z[at] : agent.coast[c];
        }
      }
      parts.get(agent.index).cost = finite(point.cost[agent.index]);
    }
    return Certificate.survivesRounding(layout.steps, largest);
  }

  private static double finite(double figure) {
    return Double.isFinite(figure) ? figure : Double.MAX_VALUE;
  }

  /** The plan of a search that has finished, which stays as it is if it has converged. */
  static Plan keep(Search search, int newtonSteps, double[] start) {
    Plan plan = new Plan(search);
    plan.read(search, newtonSteps, start);
    plan.keptConstraints = List.copyOf(plan.activeConstraints());
    return plan;
  }

  double totalCost() {
    return players.stream().mapToDouble(PlayerPlan::cost).sum();
  }

  public SolveStatus status() {
    return status;
  }

  public PlanSource source() {
    return source;
  }

  /** The constraints that are violated by more than the tolerance: the worst 64, worst first. */
  public List<Violation> violations() {
    if (maxViolation <= search.tolerances.violation) {
      return List.of();
    }
    return constraints().stream()
        .map(this::worstOf)
        .filter(Objects::nonNull)
        .sorted(Comparator.comparingDouble(Violation::amount).reversed())
        .limit(MOST_VIOLATIONS)
        .toList();
  }

  /** Each as its terms: one, or one for each disc. */
  private List<List<Term>> constraints() {
    List<List<Term>> constraints = new ArrayList<>();
    for (Term term : search.variables.problem.terms) {
      if (term.isConstraint()) {
        if (term.part == 0) {
          constraints.add(new ArrayList<>(1));
        }
        constraints.get(constraints.size() - 1).add(term);
      }
    }
    return constraints;
  }

  private @Nullable Violation worstOf(List<Term> parts) {
    Term term = parts.get(0);
    int step = -1;
    double worst = search.tolerances.violation;
    for (Term part : parts) {
      for (int k = term.first; k <= term.last; k++) {
        double amount = finite(search.variables.multipliers.violations.of(part, k));
        if (amount > worst) {
          worst = amount;
          step = k;
        }
      }
    }
    return step < 0 ? null : new Violation(path(term), name(term), ids(term), step, worst);
  }

  private static boolean isAgainstStranger(Term term) {
    return term.label.field().equals(Presence.FIELD);
  }

  private static String path(Term term) {
    return isAgainstStranger(term) ? "separation" : term.label.path();
  }

  private static String name(Term term) {
    return isAgainstStranger(term) ? "" : term.label.name();
  }

  /** A twin in a branch goes by the id of the player that it stands for, which is the first. */
  private List<String> ids(Term term) {
    Stream<String> players =
        Arrays.stream(term.agents)
            .sorted(Comparator.comparingInt(agent -> agent.index))
            .map(agent -> (agent.branch > 0 ? layout.agents[0] : agent).player.id());
    return Stream.concat(
            players, isAgainstStranger(term) ? Stream.of(term.label.name()) : Stream.empty())
        .distinct()
        .toList();
  }

  /** Those with a multiplier, if the plan has converged. Control limits have none. */
  public List<ActiveConstraint> activeConstraints() {
    if (keptConstraints != null) {
      return keptConstraints;
    }
    List<ActiveConstraint> active = new ArrayList<>();
    for (List<Term> parts :
        status == SolveStatus.CONVERGED ? constraints() : List.<List<Term>>of()) {
      Term term = parts.get(0);
      SortedMap<Integer, Double> byStep = new TreeMap<>();
      parts.forEach(part -> addMultipliers(part, byStep));
      if (!byStep.isEmpty() && !term.label.field().equals(Cast.COMMON_CONTROLS)) {
        active.add(
            new ActiveConstraint(
                path(term), name(term), ids(term), Collections.unmodifiableSortedMap(byStep)));
      }
    }
    return active;
  }

  private void addMultipliers(Term term, SortedMap<Integer, Double> byStep) {
    Multipliers multipliers = search.variables.multipliers;
    double[] lambda = multipliers.lambda;
    for (int k = term.first; k <= term.last && !multipliers.isIdle(term); k++) {
      int row = term.row(k);
      double multiplier = term.rows == 1 ? lambda[row] : Math.hypot(lambda[row], lambda[row + 1]);
      if (multiplier != 0) {
        byStep.merge(k, multiplier, Double::sum);
      }
    }
  }

  /** Unless the plan is converged or relaxed: why, and what to try. Otherwise empty. */
  public String failure() {
    return failure;
  }

  public NewtonStep newtonStep() {
    return layout.coupled
        ? NewtonStep.GENERAL
        : search.variables.problem.isPotentialGame()
            ? NewtonStep.POTENTIAL
            : NewtonStep.UNSYMMETRIC;
  }

  /** K, the number of control intervals. */
  public int steps() {
    return layout.steps;
  }

  /** Empty if the game has no strangers, and the planner has had no sightings. */
  public Optional<Escape> escape() {
    return Optional.ofNullable(escape);
  }

  /**
   * One for each future that was planned for, the likeliest first; or none if there is one future.
   */
  public List<Branch> branches() {
    return branches;
  }

  /** The game's in its order, and then the latest sightings in theirs. */
  public List<PlayerPlan> players() {
    return players;
  }

  /** Over all starting guesses. */
  public int newtonSteps() {
    return newtonSteps;
  }

  /** Rounds of dual ascent, over all starting guesses. */
  public int outerIterations() {
    return outerIterations;
  }

  /** The time spent in the planner's own calls. */
  public double solveSeconds() {
    return solveSeconds;
  }

  /** The largest violation of any constraint, in that constraint's own unit. */
  public double maxViolation() {
    return maxViolation;
  }

  /** ‖G‖₁, the sum of the magnitudes of every player's first-order conditions. */
  public double residual() {
    return residual;
  }

  /** Whether the solve began from the previous solution. */
  public boolean warmStarted() {
    return warmStarted;
  }
}
