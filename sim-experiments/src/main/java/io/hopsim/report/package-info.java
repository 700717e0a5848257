/** The report: one offline HTML page, and each of its figures as an SVG file. */
@NullMarked
package io.hopsim.report;

import org.jspecify.annotations.NullMarked;
