package org.quasipotential;

import org.quasipotential.model.Model;
import org.quasipotential.support.Heap;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * The runs that dialogs, macros, the command line and Java callers share. Any number may go on at
 * once.
 *
 * <pre>{@code
 * Model model = Model.read(Path.of("well.ode"));
 * Result result = Quasipotential.solve(model, Options.defaults().withMesh(65));
 * double barrier = result.report().barrier();
 * }</pre>
 *
 * Each throws {@link InputException} for what the user can put right, running out of memory
 * included, and {@link java.util.concurrent.CancellationException} if its {@link Progress} cancels.
 */
public final class Quasipotential {
  private Quasipotential() {}

  /**
   * All attractors, and the paths, barriers and times between them, in {@link Report#landscape} and
   * {@link Report#exits}. It needs no mesh, so it takes many variables, and its result has no
   * field.
   */
  public static Result barriers(Model model, Options options) {
    return barriers(model, options, Progress.NONE);
  }

  /** As {@link #barriers(Model, Options)}, with progress and a way to cancel. */
  public static Result barriers(Model model, Options options, Progress progress) {
    Options taken = options.only(Run.BARRIERS);
    return Heap.guard(() -> BarriersRun.run(taken.apply(model), taken, progress));
  }

  /** The report of a solve without its field: the exits of the attractor that init leads to. */
  public static Result exits(Model model, Options options, Progress progress) {
    Options taken = options.only(Run.BARRIERS);
    return Heap.guard(() -> BarriersRun.fromInit(taken.apply(model), taken, progress));
  }

  /** U from the attractor that the flow reaches from the model's init, with its exits. */
  public static Result solve(Model model, Options options) {
    return solve(model, options, Progress.NONE);
  }

  /** As {@link #solve(Model, Options)}, with progress and a way to cancel. */
  public static Result solve(Model model, Options options, Progress progress) {
    return Heap.guard(() -> FieldRun.solve(Runs.prepare(model, options), options, progress));
  }

  /**
   * One landscape for all attractors in the box, whose lowest value is 0, with the barriers between
   * them in {@link Report#landscape} and their basins as the companion {@code basins}.
   */
  public static Result landscape(Model model, Options options) {
    return landscape(model, options, Progress.NONE);
  }

  /** As {@link #landscape(Model, Options)}, with progress and a way to cancel. */
  public static Result landscape(Model model, Options options, Progress progress) {
    return Heap.guard(() -> FieldRun.landscape(Runs.prepare(model, options), options, progress));
  }

  /**
   * −ε ln(density) of sample paths at the options' ε, with their transition times in {@link
   * Report#simulation}. The companions are {@code samples} and, if there is one, the {@code
   * predicted} landscape.
   */
  public static Result simulate(Model model, Options options, SimulationOptions more) {
    return simulate(model, options, more, Progress.NONE);
  }

  /** As {@link #simulate(Model, Options, SimulationOptions)}, with progress and a way to cancel. */
  public static Result simulate(
      Model model, Options options, SimulationOptions more, Progress progress) {
    return Heap.guard(
        () -> SimulationRun.run(Runs.prepare(model, options), options, more, progress));
  }

  /**
   * The model's course from its start. With the options' ε it has the model's noise, by Gillespie's
   * exact method for jumps.
   */
  public static TimeCourse trajectory(Model model, Options options, TrajectoryOptions more) {
    return trajectory(model, options, more, Progress.NONE);
  }

  /**
   * As {@link #trajectory(Model, Options, TrajectoryOptions)}, with progress and a way to cancel.
   */
  public static TimeCourse trajectory(
      Model model, Options options, TrajectoryOptions more, Progress progress) {
    return Heap.guard(() -> TrajectoryRun.run(options.apply(model), options, more, progress));
  }

  /** The model with the options applied, without solving. It refuses options that do not fit it. */
  public static Model check(Model model, Options options) {
    return Runs.prepare(model, options);
  }
}
