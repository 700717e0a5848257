package io.hopsim.input.internal.graph;

import io.hopsim.input.internal.Account;
import io.hopsim.input.internal.FileRow;
import java.util.List;
import java.util.Optional;

/**
 * What one file says about a network.
 *
 * @param directed whether links are one-way, if the file says
 * @param numbered whether the file has no ids, so that its nodes were numbered from 1
 */
public record ParsedNetwork(
    List<FileRow> nodes,
    List<FileRow> links,
    Optional<Boolean> directed,
    boolean numbered,
    Account account) {}
