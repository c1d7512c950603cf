package org.quasipotential.imagej;

/** The page behind a dialog's Help button, made from the command's annotations. */
final class Help {
  /** The model format in brief. */
  static final String MODEL_SYNTAX =
      """
      <p>A model is dx = b(x) dt + &radic;&epsilon; &sigma;(x) dW written as for XPPAUT, or a
      network of reactions. Load an SBML file, or drop it on ImageJ's window.</p>
      <table>
      <tr><td><code>par a=1, b=0.5</code><td>parameters
      <tr><td><code>x' = a*x - x^3</code><td>one equation for each variable; also dx/dt = ...
      <tr><td><code>2 X -&gt; Y; k*X^2</code><td>a reaction and its whole rate
      <tr><td><code>g = 2*x*y</code><td>a named formula
      <tr><td><code>hill(u,n) = u^n/(1+u^n)</code><td>a function of your own
      <tr><td><code>wiener w1, w2</code><td>noise, as in x' = -x + sqrt(1+x^2)*w1; otherwise &sigma; = I
      <tr><td><code>init x=-1, y=0</code><td>a point from which the flow reaches the attractor
      <tr><td><code>domain x=-2..0, y=-1..1</code><td>the box; chosen if there is none
      <tr><td><code># words</code><td>a comment
      </table>
      <p>Esc or Stop cancels a run.</p><br>
      """;

  private Help() {}

  /**
   * What the command does, and each input with its macro key.
   *
   * @param extra HTML to put before the inputs
   */
  static String page(Inputs inputs, String extra) {
    StringBuilder page = new StringBuilder("<html><body style='width:480px'>");
    page.append("<h2>").append(escaped(inputs.title())).append("</h2><p>");
    page.append(escaped(inputs.description())).append("</p>").append(extra);
    page.append("<table><tr><th align=left>Option<th align=left>Macro key<th align=left>Meaning");
    for (Input item : inputs.items()) {
      page.append("<tr valign=top><td>").append(escaped(item.label()));
      page.append("<td><code>").append(item.key()).append("</code>");
      page.append("<td>").append(escaped(item.description()));
    }
    return page.append("</table>").toString();
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
