package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.List;

/** How a player moves. Later releases may add models. */
public sealed interface Model {
  List<String> stateNames();

  List<String> controlNames();

  /** The states that are x, y and perhaps z. */
  default List<String> positionNames() {
    return stateNames().subList(0, stateNames().contains("z") ? 3 : 2);
  }

  /** Whether a state or a control of the other model can stand for one of this. */
  default boolean hasComponentsOf(Model other) {
    return stateNames().equals(other.stateNames())
        && controlNames().equals(other.controlNames())
        && positionNames().equals(other.positionNames());
  }

  static Model unicycle() {
    return new Unicycle();
  }

  static Model bicycle(double frontLength, double rearLength) {
    return new Bicycle(frontLength, rearLength);
  }

  static Model doubleIntegrator(int dimensions) {
    return new DoubleIntegrator(dimensions);
  }

  static Model quadrotor(double mass, double armLength, double[] inertia, double torquePerThrust) {
    Require.onePer("quadrotor.inertia", inertia, List.of("x", "y", "z"));
    return new Quadrotor(mass, armLength, inertia[0], inertia[1], inertia[2], torquePerThrust);
  }

  /**
   * A model of your own. A state that is named {@code heading} is an angle.
   *
   * @param rates an expression for each state's rate of change, which may read other players too
   * @param position the states that are x, y and z, or the first of those; none for a player that
   *     is nowhere
   */
  static Model custom(
      List<String> states, List<String> rates, List<String> controls, List<String> position) {
    return new Custom(states, rates, controls, position);
  }

  /**
   * A model of your own in discrete time. Otherwise as {@link #custom}.
   *
   * @param next an expression for each state's value one step later
   */
  static Model discrete(
      List<String> states, List<String> next, List<String> controls, List<String> position) {
    return new Discrete(states, next, controls, position);
  }

  /** See {@link #custom}. */
  record Custom(
      List<String> stateNames,
      List<String> rates,
      List<String> controlNames,
      List<String> positionNames)
      implements Model {
    public Custom {
      stateNames = List.copyOf(stateNames);
      rates = List.copyOf(rates);
      controlNames = List.copyOf(controlNames);
      positionNames = List.copyOf(positionNames);
      CustomModels.require(stateNames, rates.size(), "a rate", controlNames, positionNames);
    }
  }

  /** See {@link #discrete}. */
  record Discrete(
      List<String> stateNames,
      List<String> next,
      List<String> controlNames,
      List<String> positionNames)
      implements Model {
    public Discrete {
      stateNames = List.copyOf(stateNames);
      next = List.copyOf(next);
      controlNames = List.copyOf(controlNames);
      positionNames = List.copyOf(positionNames);
      CustomModels.require(stateNames, next.size(), "a next value", controlNames, positionNames);
    }
  }

  /** A car that sets its yaw rate. */
  record Unicycle() implements Model {
    private static final List<String> STATES = List.of("x", "y", "heading", "speed");
    private static final List<String> CONTROLS = List.of("yaw_rate", "acceleration");

    @Override
    public List<String> stateNames() {
      return STATES;
    }

    @Override
    public List<String> controlNames() {
      return CONTROLS;
    }
  }

  /** The kinematic bicycle. Lengths run from the centre of mass to each axle. */
  record Bicycle(double frontLength, double rearLength) implements Model {
    private static final List<String> CONTROLS = List.of("steering", "acceleration");

    public Bicycle {
      Require.number("bicycle.front_length", frontLength, Range.NOT_NEGATIVE);
      Require.number("bicycle.rear_length", rearLength, Range.POSITIVE);
    }

    @Override
    public List<String> stateNames() {
      return Unicycle.STATES;
    }

    @Override
    public List<String> controlNames() {
      return CONTROLS;
    }
  }

  /** A point that sets its acceleration. */
  record DoubleIntegrator(int dimensions) implements Model {
    private static final List<String> PLANAR_STATES = List.of("x", "y", "vx", "vy");
    private static final List<String> SPATIAL_STATES = List.of("x", "y", "z", "vx", "vy", "vz");

    public DoubleIntegrator {
      if (dimensions != 2 && dimensions != 3) {
        throw new InvalidInputException(
            "double_integrator.dimensions", "expected 2 or 3, got " + dimensions);
      }
    }

    @Override
    public List<String> stateNames() {
      return dimensions == 2 ? PLANAR_STATES : SPATIAL_STATES;
    }

    @Override
    public List<String> controlNames() {
      return dimensions == 2 ? List.of("ax", "ay") : List.of("ax", "ay", "az");
    }
  }

  /** A drone that sets its rotor thrusts, in SI units. */
  record Quadrotor(
      double mass,
      double armLength,
      double inertiaX,
      double inertiaY,
      double inertiaZ,
      double torquePerThrust)
      implements Model {
    private static final List<String> STATES =
        List.of("x", "y", "z", "mrp_x", "mrp_y", "mrp_z", "vx", "vy", "vz", "wx", "wy", "wz");
    private static final List<String> CONTROLS =
        List.of("thrust_1", "thrust_2", "thrust_3", "thrust_4");

    public Quadrotor {
      Require.number("quadrotor.mass", mass, Range.POSITIVE);
      Require.number("quadrotor.arm_length", armLength, Range.POSITIVE);
      Require.number("quadrotor.inertia[0]", inertiaX, Range.POSITIVE);
      Require.number("quadrotor.inertia[1]", inertiaY, Range.POSITIVE);
      Require.number("quadrotor.inertia[2]", inertiaZ, Range.POSITIVE);
      Require.number("quadrotor.torque_per_thrust", torquePerThrust, Range.FINITE);
    }

    @Override
    public List<String> stateNames() {
      return STATES;
    }

    @Override
    public List<String> controlNames() {
      return CONTROLS;
    }
  }
}
