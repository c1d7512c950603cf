package org.quasipotential.model;

import java.util.Map;
import org.quasipotential.support.Numbers;

/**
 * A conservation law: a weighted sum of variables that neither the flow nor the noise changes.
 *
 * @param weights by variable, for those whose weight is not 0
 */
public record Law(Map<String, Double> weights, double total) {
  /** The name of the total among the sensitivities, such as {@code total(A + 2*B)}. */
  public String name() {
    return "total(" + sum() + ")";
  }

  @Override
  public String toString() {
    return sum() + " = " + Numbers.format(total, 12);
  }

  private String sum() {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<String, Double> term : weights.entrySet()) {
      double weight = term.getValue();
      text.append(text.isEmpty() ? (weight < 0 ? "-" : "") : weight < 0 ? " - " : " + ");
      text.append(Math.abs(weight) == 1 ? "" : Numbers.format(Math.abs(weight)) + "*");
      text.append(term.getKey());
    }
    return text.toString();
  }
}
