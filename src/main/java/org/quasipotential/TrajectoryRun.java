package org.quasipotential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.quasipotential.analysis.simulation.Course;
import org.quasipotential.analysis.simulation.NoisyCourses;
import org.quasipotential.model.Model;
import org.quasipotential.model.Quantity;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/** Follows a model from its start, and tabulates the quantities that were asked for. */
final class TrajectoryRun {
  private static final long MOST_CELLS = 20_000_000;

  private TrajectoryRun() {}

  static TimeCourse run(Model model, Options options, TrajectoryOptions more, Progress progress) {
    List<String> names = more.columns.isEmpty() ? model.variables() : more.columns;
    refuse(options, more, names.size());
    UnaryOperator<double[]> observed = more.columns.isEmpty() ? double[]::clone : of(model, names);
    List<String> warnings = new ArrayList<>(model.warnings());
    double[][] values;
    if (Double.isNaN(options.epsilon())) {
      Course course = Course.of(model, more.time, more.steps, progress);
      values = Arrays.stream(course.states()).map(observed).toArray(double[][]::new);
      warnings.addAll(course.warnings());
    } else {
      NoisyCourses paths =
          new NoisyCourses(model, options.epsilon(), more.time, more.steps, observed, progress);
      values =
          more.runs == 0
              ? paths.one(more.seed)
              : paths.moments(more.seed, more.runs, options.threads());
      warnings.addAll(paths.warnings());
    }
    List<String> columns = new ArrayList<>(List.of("time"));
    for (String name : names) {
      columns.addAll(more.runs == 0 ? List.of(name) : List.of(name + "-mean", name + "-sd"));
    }
    for (int r = 0; r < values.length; r++) {
      double[] row = new double[columns.size()];
      row[0] = r == more.steps ? more.time : more.time * r / more.steps;
      System.arraycopy(values[r], 0, row, 1, values[r].length);
      values[r] = row;
    }
    return new TimeCourse(columns, values, warnings);
  }

  private static void refuse(Options options, TrajectoryOptions more, int columns) {
    if (Double.isNaN(more.time)) {
      throw new InputException("A trajectory needs its length. Give time, in the model's unit.");
    } else if (more.runs > 0 && Double.isNaN(options.epsilon())) {
      throw new InputException(
          "Without noise all runs are alike. Give epsilon, or leave out runs.");
    } else if ((long) more.steps * columns > MOST_CELLS) {
      throw new InputException(
          "The table would have more than " + MOST_CELLS + " cells. Give fewer steps or columns.");
    }
  }

  private static UnaryOperator<double[]> of(Model model, List<String> columns) {
    Quantity[] quantities =
        columns.stream().map(name -> quantity(model, name)).toArray(Quantity[]::new);
    return x -> {
      double[] values = new double[quantities.length];
      Arrays.setAll(values, c -> quantities[c].value(x));
      return values;
    };
  }

  /**
   * S is an SBML species' amount and [S] its concentration. With no compartments they are alike.
   */
  private static Quantity quantity(Model model, String column) {
    boolean bracketed = column.startsWith("[") && column.endsWith("]");
    Quantity plain = model.quantity(bracketed ? column.substring(1, column.length() - 1) : column);
    String measure = bracketed ? "[" + plain.name() + "]" : "amount(" + plain.name() + ")";
    return model.defines(measure) ? model.quantity(measure) : plain;
  }
}
