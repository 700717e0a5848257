/** The settings language: files, overrides, variants and sweeps. */
@NullMarked
package io.hopsim.settings.internal;

import org.jspecify.annotations.NullMarked;
