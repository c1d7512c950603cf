package org.quasipotential.analysis;

import java.util.ArrayList;
import java.util.List;

/**
 * What a run has to say beside its numbers.
 *
 * @param warnings what the user should act on
 * @param notes what is merely so
 */
public record Remarks(List<String> warnings, List<String> notes) {
  /** None so far. */
  public Remarks() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  void warn(String text) {
    warnings.add(text);
  }

  void note(String text) {
    notes.add(text);
  }

  void add(Remarks more) {
    warnings.addAll(more.warnings);
    notes.addAll(more.notes);
  }
}
