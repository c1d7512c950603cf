package org.quasipotential;

import java.util.List;
import org.quasipotential.analysis.simulation.Simulation;
import org.quasipotential.support.InputException;

/** What a simulation takes beside the {@link Options} of a solve. It does not change. */
public final class SimulationOptions {
  private static final List<String> KEYS = List.of("paths", "time", "step", "seed");
  private static final int PATHS = 32;
  private static final int MAX_PATHS = 1_000_000;
  static final int SEED = 1;
  private static final int MAX_SEED = 999_999_999;

  private final int paths;
  private final double time;
  private final double step;
  private final int seed;

  private SimulationOptions(int paths, double time, double step, int seed) {
    this.paths = paths;
    this.time = time;
    this.step = step;
    this.seed = seed;
  }

  /** 32 paths from the seed 1, with their length and their step chosen from the model. */
  public static SimulationOptions defaults() {
    return new SimulationOptions(PATHS, Double.NaN, Double.NaN, SEED);
  }

  /**
   * These options with one replaced, given as on the command line. Blank text restores the default.
   *
   * @param key {@code paths}, {@code time}, {@code step} or {@code seed}
   * @throws InputException if the key is unknown or the text is not a value for it
   */
  public SimulationOptions with(String key, String text) {
    OptionText value = new OptionText(key, text);
    boolean blank = value.text().isEmpty();
    return switch (key) {
      case "paths" ->
          new SimulationOptions(blank ? PATHS : value.whole(1, MAX_PATHS), time, step, seed);
      case "time" ->
          new SimulationOptions(paths, blank ? Double.NaN : value.positive(), step, seed);
      case "step" ->
          new SimulationOptions(paths, time, blank ? Double.NaN : value.positive(), seed);
      case "seed" -> new SimulationOptions(paths, time, step, seed(value));
      default ->
          throw new InputException(
              "There is no option \""
                  + key
                  + "\". A simulation adds "
                  + String.join(", ", KEYS)
                  + ".");
    };
  }

  static int seed(OptionText value) {
    return value.text().isEmpty() ? SEED : value.whole(0, MAX_SEED);
  }

  Simulation.Plan plan(double epsilon) {
    return new Simulation.Plan(epsilon, paths, time, step, seed);
  }
}
