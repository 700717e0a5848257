/**
 * One class for each study. Each runs from an IDE with no arguments, from the project's root or
 * this module's folder. Arguments of the form key=value override its scenario, and any other names
 * the result folder.
 */
@NullMarked
package io.hopsim.experiments;

import org.jspecify.annotations.NullMarked;
