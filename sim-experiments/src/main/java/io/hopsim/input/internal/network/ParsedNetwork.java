package io.hopsim.input.internal.network;

import io.hopsim.input.NetworkFile;
import io.hopsim.input.internal.Account;
import java.util.List;
import java.util.Optional;

/**
 * What one file says about a network.
 *
 * @param numbered whether the file has no ids, so that its nodes were numbered from 1
 */
public record ParsedNetwork(NetworkFile content, boolean numbered, Account account) {
  /** Returns this for a file that is silent on links, which is not to say that there are none. */
  public ParsedNetwork withoutLinks() {
    return new ParsedNetwork(
        new NetworkFile(content.nodes(), List.of(), Optional.empty()), numbered, account);
  }
}
