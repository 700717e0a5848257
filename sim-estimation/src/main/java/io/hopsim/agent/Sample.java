package io.hopsim.agent;

/** One observation by lane: {@code measurements[lane]} is d, {@code regressors[m][lane]} is u. */
@SuppressWarnings("ArrayRecordComponent") // Lanes are bare arrays so that the JIT vectorises them.
public record Sample(double[][] regressors, double[] measurements) {}
