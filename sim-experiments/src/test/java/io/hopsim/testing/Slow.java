package io.hopsim.testing;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Marks a test that runs only with {@code mvn verify -Dslow}, as CI does. */
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "slow", matches = "true", disabledReason = "it runs with -Dslow")
public @interface Slow {}
