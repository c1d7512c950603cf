package org.quasipotential;

import java.util.Arrays;
import java.util.List;
import org.quasipotential.support.InputException;

/** What a trajectory takes beside the {@link Options} of its model. It does not change. */
public final class TrajectoryOptions {
  private static final List<String> KEYS = List.of("time", "steps", "columns", "runs", "seed");
  private static final int STEPS = 200;
  private static final int MOST = 10_000_000;

  final double time;
  final int steps;
  final List<String> columns;

  /** 0 for a single path, as against the mean and deviation of several. */
  final int runs;

  final int seed;

  private TrajectoryOptions(double time, int steps, List<String> columns, int runs, int seed) {
    this.time = time;
    this.steps = steps;
    this.columns = columns;
    this.runs = runs;
    this.seed = seed;
  }

  /** One path of the variables in 200 steps, from the seed 1. The time must still be given. */
  public static TrajectoryOptions defaults() {
    return new TrajectoryOptions(Double.NaN, STEPS, List.of(), 0, SimulationOptions.SEED);
  }

  /**
   * These options with one replaced, given as on the command line. Blank text restores the default.
   *
   * @param key {@code time}, {@code steps}, {@code columns}, {@code runs} or {@code seed}
   * @throws InputException if the key is unknown or the text is not a value for it
   */
  public TrajectoryOptions with(String key, String text) {
    if (!KEYS.contains(key)) {
      throw new InputException(
          "There is no option \"" + key + "\". A trajectory adds " + String.join(", ", KEYS) + ".");
    }
    OptionText value = new OptionText(key, text);
    boolean blank = value.text().isEmpty();
    return new TrajectoryOptions(
        !key.equals("time") ? time : blank ? Double.NaN : value.positive(),
        !key.equals("steps") ? steps : blank ? STEPS : value.whole(1, MOST),
        !key.equals("columns") ? columns : names(value.text()),
        !key.equals("runs") ? runs : blank ? 0 : value.whole(2, MOST),
        !key.equals("seed") ? seed : SimulationOptions.seed(value));
  }

  private static List<String> names(String list) {
    return Arrays.stream(list.split(",", -1))
        .map(String::strip)
        .filter(name -> !name.isEmpty())
        .toList();
  }
}
