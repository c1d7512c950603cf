/**
 * SBML, bare or in a COMBINE archive, read into the formulas and declarations that a model file
 * gives. What cannot be honoured is refused by name, at its line.
 */
@NullMarked
package org.quasipotential.model.sbml;

import org.jspecify.annotations.NullMarked;
