package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.quasipotential.dynamics.Attractor;
import org.quasipotential.mesh.Field;
import org.quasipotential.mesh.Mesh;
import org.quasipotential.model.Model;
import org.quasipotential.numerics.Matrices;
import org.quasipotential.support.InputException;
import org.quasipotential.support.Progress;

/**
 * Fields that follow from U. Lengths are in the noise's metric, ‖v‖² = v·D⁻¹v with D = σσᵀ. With
 * jumps, D∇U stands for H_p(x, ∇U) − b, and the residual is 2H.
 */
public enum Derived {
  /** The part of the drift that leads down U, −½D∇U; one channel for each variable. */
  GRADIENT("Gradient part of the drift"),
  /** The part of the drift along U's level sets, l = b + ½D∇U; one channel for each variable. */
  ROTATION("Rotational part of the drift"),
  /** ξ = ‖l‖ / ‖½D∇U‖. */
  RATIO("Ratio of rotational to gradient part"),
  /** ∇U·D∇U + 2b·∇U, which is 0 for the exact U. */
  RESIDUAL("Hamilton-Jacobi residual"),
  /** The normalised density C exp(−U/ε) below the first barrier, then its prefactor C. */
  DENSITY("Invariant density");

  /** One scalar field of the result. */
  public record Channel(String name, Field field) {}

  private final String label;

  Derived(String label) {
    this.label = label;
  }

  /** The one with this key or label, in any letter case. */
  public static Derived of(String text) {
    for (Derived derived : values()) {
      if (derived.key().equalsIgnoreCase(text) || derived.label.equalsIgnoreCase(text)) {
        return derived;
      }
    }
    String keys = Arrays.stream(values()).map(Derived::key).collect(Collectors.joining(", "));
    throw new InputException("There is no derived field '" + text + "'. Choose from " + keys + ".");
  }

  /** The name in options and file names. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name for people. */
  public String label() {
    return label;
  }

  /**
   * Computes the channels on the field's mesh.
   *
   * @param epsilon the noise strength, which only the density uses
   */
  public List<Channel> compute(
      Model model, Attractor attractor, Field field, double epsilon, Progress progress) {
    double barrier = this == DENSITY ? Density.barrier(model, attractor, progress) : Double.NaN;
    return compute(model, attractor, field, barrier, epsilon, progress);
  }

  /**
   * The same where the first barrier, below which the density is given, is known.
   *
   * @param barrier NaN if there is no exit
   */
  public List<Channel> compute(
      Model model,
      Attractor attractor,
      Field field,
      double barrier,
      double epsilon,
      Progress progress) {
    if (this == DENSITY) {
      return Density.compute(model, attractor, field, barrier, epsilon, progress);
    }
    if (this == RATIO && !Walls.isNoisy(model, attractor.point())) {
      throw new InputException(
          "The ratio has no meaning where a variable has no noise of its own, since lengths are measured by the noise. Derive gradient and rotation instead.");
    }
    Mesh mesh = field.mesh();
    Dynamics dynamics = new Dynamics(model, Fields.widths(mesh.box()));
    List<String> names = names(model.variables());
    List<Field.Builder> builders = names.stream().map(name -> Field.builder(mesh)).toList();
    double count = (double) field.count();
    long[] done = {0};
    field.forEach(
        (i, j, k, u) -> {
          if (done[0]++ % 8192 == 0) {
            progress.step(label, (double) done[0] / count);
          }
          double[] gradient = Differences.gradient(field, i, j, k);
          double[] values = at(dynamics, mesh.point(i, j, k), gradient);
          for (int c = 0; c < values.length; c++) {
            builders.get(c).set(i, j, k, Double.isFinite(values[c]) ? values[c] : Double.NaN);
          }
        });
    List<Channel> channels = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      channels.add(new Channel(names.get(c), builders.get(c).build()));
    }
    return channels;
  }

  private List<String> names(List<String> variables) {
    return this == GRADIENT || this == ROTATION
        ? variables.stream().map(variable -> key() + " " + variable).toList()
        : List.of(key());
  }

  private double[] at(Dynamics dynamics, double[] x, double[] gradient) {
    if (this == RESIDUAL) {
      return new double[] {2 * dynamics.model().hamiltonian().value(x, gradient)};
    }
    double[] down =
        Matrices.times(0.5, Matrices.minus(dynamics.drift(x), dynamics.velocity(x, gradient)));
    if (this == GRADIENT) {
      return down;
    }
    double[] l = Matrices.minus(dynamics.drift(x), down);
    if (this == RATIO) {
      double[] a = dynamics.metric(x);
      return new double[] {Math.sqrt(Matrices.form(a, l) / Matrices.form(a, down))};
    }
    return l;
  }
}
