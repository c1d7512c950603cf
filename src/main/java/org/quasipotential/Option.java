package org.quasipotential;

import java.util.Arrays;
import java.util.List;
import org.quasipotential.support.InputException;

/**
 * The one list of the options. {@link Options} holds their values, {@link Run} says which command
 * takes which, and the command line's flags and the dialogs' fields are made from them.
 */
public enum Option {
  MESH(
      "mesh",
      "Mesh",
      "65|65x129x33",
      "Nodes on each axis; the first and last lie on the box's faces. Chosen if not given."),
  DOMAIN(
      "domain",
      "Box",
      "x=-2..0,y=-1..1",
      "A range for each variable, or for each of the axes if they are given. Attractors are sought"
          + " in it. With none here or in the model, it is chosen."),
  INIT(
      "init",
      "Start point",
      "x=-1,y=0",
      "Starting values in place of the model's. A solve is of the attractor that they lead to."),
  SET("set", "Parameters", "rho=10,a=0.5", "Parameter values in place of the model's."),
  FREEZE("freeze", "Frozen variables", "w=0.5", "Variables to hold at these values."),
  NOISE(
      "noise",
      "Noise",
      "jump|langevin|unit",
      "jump: reactions fire one molecule at a time, the default with reactions. langevin: their"
          + " chemical Langevin equation. unit: the same noise on each independent variable."),
  IGNORE_EVENTS(
      "ignore-events", "Ignore events", "", "Take an SBML model as it stands before any event."),
  AXES(
      "axes",
      "Axes",
      "a,log10(b)",
      "One to three axes of the stack: variables, named quantities, or log10 of either. The box,"
          + " the mesh and the probes then speak of them. Chosen if not given."),
  METHOD(
      "method",
      "Method",
      "refined|classic",
      "refined, the default, is of high order; classic is the algorithm of Yang, Potter and Cameron."),
  K("k", "Update factor K", "N", "How many steps an update reaches. Chosen if not given."),
  FACTORING(
      "factoring",
      "Factoring radius",
      "R",
      "The radius of local factoring around the attractor. None if not given."),
  STOP(
      "stop",
      "Stop at",
      "boundary|exit|full|LEVEL",
      "boundary: when the front reaches the box, the default of a solve with a given box. exit: just"
          + " past the first exit, the default without one. full: when the box is full, the default"
          + " of a landscape. Or a value of U."),
  PROBE("probe", "Probes", "x,y,z", "Points at which to report U, such as -0.5,0,0; 0,0,0."),
  EPSILON(
      "epsilon",
      "Noise strength ε",
      "E",
      "The noise strength, for times and densities. With reactions it is the amount of one molecule:"
          + " 1 if the model counts molecules."),
  THREADS("threads", "Threads", "N", "All cores if not given. Results do not depend on it.");

  private final String key;
  private final String label;
  private final String placeholder;
  private final String description;

  Option(String key, String label, String placeholder, String description) {
    this.key = key;
    this.label = label;
    this.placeholder = placeholder;
    this.description = description;
  }

  /**
   * The option with this key.
   *
   * @throws InputException if there is none
   */
  public static Option of(String key) {
    for (Option option : values()) {
      if (option.key.equals(key)) {
        return option;
      }
    }
    throw new InputException(
        "There is no option \"" + key + "\". The options are " + String.join(", ", keys()) + ".");
  }

  static List<String> keys() {
    return Arrays.stream(values()).map(Option::key).toList();
  }

  /** Its name on the command line, in a macro and in {@link Options#with}. */
  public String key() {
    return key;
  }

  /** Its name in a dialog. */
  public String label() {
    return label;
  }

  /** What stands for its value in a line of help; empty for a flag. */
  public String placeholder() {
    return placeholder;
  }

  /** A sentence or two of help. */
  public String description() {
    return description;
  }

  /** Whether it is only on or off, with the text {@code true} or {@code false}. */
  public boolean isFlag() {
    return placeholder.isEmpty();
  }

  /** What joins its values if it may be given several times; otherwise empty. */
  public String separator() {
    return switch (this) {
      case DOMAIN, INIT, SET, FREEZE -> ",";
      case PROBE -> ";";
      default -> "";
    };
  }

  /** The words that it takes; none if it takes other text. */
  public List<String> choices() {
    return switch (this) {
      case NOISE -> List.of("jump", "langevin", "unit");
      case METHOD -> List.of("refined", "classic");
      default -> List.of();
    };
  }

  /** Whether a dialog keeps it out of the way. */
  public boolean isRare() {
    return switch (this) {
      case FREEZE, IGNORE_EVENTS, METHOD, K, FACTORING, PROBE, THREADS -> true;
      default -> false;
    };
  }
}
