package org.quasipotential.analysis.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.quasipotential.action.Network;
import org.quasipotential.action.reach.Coordinates;
import org.quasipotential.expression.Names;
import org.quasipotential.model.Assignments;
import org.quasipotential.model.Box;
import org.quasipotential.model.Model;
import org.quasipotential.model.Quantity;
import org.quasipotential.support.InputException;

/**
 * The axes of a stack. Each is a variable, a named quantity, or log10 of either, as a function of a
 * reduced model's variables. Any thread may use them.
 */
public final class Axes implements Coordinates {
  private static final Pattern LOG =
      Pattern.compile("\\blog10\\s*\\(\\s*([^()\\s]+)\\s*\\)", Pattern.CASE_INSENSITIVE);
  private static final double LN_10 = Math.log(10);

  private record Axis(Quantity quantity, boolean log) {
    String name() {
      return log ? "log10(" + quantity.name() + ")" : quantity.name();
    }
  }

  private final Model model;
  private final List<Axis> axes;
  private final List<String> notes;

  private Axes(Model model, List<Axis> axes, List<String> notes) {
    this.model = model;
    this.axes = List.copyOf(axes);
    this.notes = List.copyOf(notes);
  }

  /**
   * The axes in a list such as {@code a,log10(b)}. With no list they are chosen: the variables if
   * there are at most three, else the two that best part the attractors.
   */
  public static Axes of(Network network, @Nullable String list) {
    return list == null ? AxisChoice.of(network) : parse(network.model(), list);
  }

  /** The axes in a list such as {@code a,log10(b)}. */
  public static Axes parse(Model model, String list) {
    return parse(model, List.of(list.strip().split("\\s*[,;]\\s*", -1)));
  }

  /** The axes with these {@link #names}. */
  public static Axes parse(Model model, List<String> names) {
    int most = Math.min(3, model.dimension());
    if (names.isEmpty() || names.size() > most || names.contains("")) {
      String count = most == 1 ? "one name" : most == 2 ? "one or two names" : "one to three names";
      String why = most < 3 ? ", as many as " + model.name() + " has independent variables" : "";
      throw new InputException(
          "The axes are '" + String.join(",", names) + "'. Give " + count + why + ".");
    }
    List<Axis> axes = new ArrayList<>();
    for (String name : names) {
      Quantity quantity = model.quantity(quantity(name));
      if (axes.stream().anyMatch(axis -> axis.quantity.name().equals(quantity.name()))) {
        throw new InputException(
            quantity.name() + " is among the axes twice. Keep one of the two.");
      }
      axes.add(new Axis(quantity, isLog(name)));
    }
    return new Axes(model, axes, List.of());
  }

  /** The variables of a model that has at most three. */
  public static Axes plain(Model model) {
    return parse(model, model.variables());
  }

  /** Whether the axis of that name is a logarithm. */
  public static boolean isLog(String name) {
    return LOG.matcher(name).matches();
  }

  /** The name of an axis without its logarithm. */
  public static String quantity(String name) {
    Matcher matcher = LOG.matcher(name);
    return matcher.matches() ? matcher.group(1) : name;
  }

  @Override
  public int dimension() {
    return axes.size();
  }

  /** The names, such as {@code log10(C)}, as the model spells them. */
  public List<String> names() {
    return axes.stream().map(Axis::name).toList();
  }

  /** The name of an axis without its logarithm. */
  public String quantity(int axis) {
    return axes.get(axis).quantity.name();
  }

  /** Whether an axis is a logarithm. */
  public boolean isLog(int axis) {
    return axes.get(axis).log;
  }

  /** The period of an axis that is an angle, and 0 for any other. */
  public double period(int axis) {
    return variable(axis) < 0 || isLog(axis) ? 0 : model.space().period(variable(axis));
  }

  /** Whether the axes are the model's variables, all of them and in order. */
  public boolean isPlain() {
    return names().equals(model.variables());
  }

  /** How the axes were chosen, if that is worth saying. */
  public List<String> notes() {
    return notes;
  }

  /** An angle is not wrapped, and the logarithm of 0 is −∞. */
  @Override
  public double value(int axis, double[] x) {
    double value = variable(axis) >= 0 ? x[variable(axis)] : axes.get(axis).quantity.value(x);
    return isLog(axis) ? Math.log10(value) : value;
  }

  @Override
  public void gradient(int axis, double[] x, double[] gradient) {
    Quantity quantity = axes.get(axis).quantity;
    quantity.gradient(x, gradient);
    if (isLog(axis)) {
      double divisor = LN_10 * quantity.value(x);
      Arrays.setAll(gradient, i -> gradient[i] / divisor);
    }
  }

  @Override
  public void hessian(int axis, double[] x, double[] hessian) {
    Quantity quantity = axes.get(axis).quantity;
    quantity.hessian(x, hessian);
    if (isLog(axis)) {
      int n = model.dimension();
      double q = quantity.value(x);
      double[] slope = new double[n];
      quantity.gradient(x, slope);
      Arrays.setAll(hessian, e -> (hessian[e] - slope[e / n] * slope[e % n] / q) / (LN_10 * q));
    }
  }

  @Override
  public boolean takesLog(int variable) {
    for (int a = 0; a < dimension(); a++) {
      if (isLog(a) && variable(a) == variable) {
        return true;
      }
    }
    return false;
  }

  /** The same point with each angle in the turn about the middle of a box, unless it is inside. */
  public double[] wrapped(double[] y, Box box) {
    double[] wrapped = y.clone();
    for (int a = 0; a < y.length; a++) {
      wrapped[a] = box.turned(a, y[a], period(a));
    }
    return wrapped;
  }

  /**
   * The box in a list such as {@code x=-1..1,log10(C)=0..9}, which has a range for each axis. A log
   * axis also takes {@code C=1..1e9}.
   */
  public Box domain(String list) {
    List<String> quantities = axes.stream().map(axis -> axis.quantity.name()).toList();
    Names known = new Names(quantities);
    List<String> logged = new ArrayList<>();
    String bare =
        Pattern.compile(LOG.pattern() + "(?=\\s*=)", LOG.flags())
            .matcher(list)
            .replaceAll(
                log -> {
                  logged.add(String.valueOf(known.find(log.group(1))));
                  return Matcher.quoteReplacement(log.group(1));
                });
    Map<String, Box> ranges = Assignments.ranges(bare, quantities);
    double[] min = new double[dimension()];
    double[] max = new double[dimension()];
    for (int a = 0; a < min.length; a++) {
      Box range = ranges.get(quantity(a));
      boolean inLogs = logged.contains(quantity(a));
      if (range == null || (inLogs && !isLog(a)) || (isLog(a) && !inLogs && range.min(0) <= 0)) {
        throw new InputException(
            "The domain has no range for the axis "
                + names().get(a)
                + ". Give one for each of "
                + String.join(", ", names())
                + ", or no domain at all to have the box chosen.");
      }
      min[a] = isLog(a) && !inLogs ? Math.log10(range.min(0)) : range.min(0);
      max[a] = isLog(a) && !inLogs ? Math.log10(range.max(0)) : range.max(0);
    }
    return new Box(min, max);
  }

  /** A box without negative amounts, and with at most one turn of each angle. */
  public Box clip(Box box) {
    double[] min = box.min();
    double[] max = box.max();
    for (int a = 0; a < min.length; a++) {
      if (period(a) > 0 && box.width(a) > period(a)) {
        min[a] += (box.width(a) - period(a)) / 2;
        max[a] = min[a] + period(a);
      } else if (endsAtZero(a) && max[a] > 0) {
        min[a] = Math.max(0, min[a]);
      }
    }
    return new Box(min, max);
  }

  /** The index of the independent variable that an axis shows, or −1. */
  int variable(int axis) {
    return axes.get(axis).quantity.axis();
  }

  /** One of the axes alone. */
  Axes only(int axis) {
    return new Axes(model, List.of(axes.get(axis)), List.of());
  }

  Axes noting(List<String> lines) {
    return new Axes(model, axes, lines);
  }

  /** Whether an axis ends at 0, because noise takes no amount below that. */
  boolean endsAtZero(int axis) {
    if (isLog(axis)) {
      return false;
    }
    return variable(axis) >= 0
        ? model.space().isConfined(variable(axis))
        : model.space().isAmount(quantity(axis));
  }
}
