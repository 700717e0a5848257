package io.hopsim.radio;

/**
 * What becomes of a frame's attempts on one link, when nothing interferes. On a hopping radio each
 * attempt takes the next channel, and the first is on any channel alike.
 *
 * @param delivered the chance that any attempt is decoded
 * @param attempts the mean number made
 * @param detected the mean number of those whose start the listener notices
 * @param decoded the mean number that it decodes, copies included
 * @param answered the mean number of acknowledgements whose start the sender notices
 */
record LinkOdds(
    double delivered, double attempts, double detected, double decoded, double answered) {
  /** Returns the odds of a frame that is sent a fixed number of times. */
  static LinkOdds repeated(Coverage.Path out, long airtime, int copies) {
    return acknowledged(out, airtime, copies, out.delivering(0), 0);
  }

  /** Returns those of copies that a listener attends only until it decodes one. */
  static LinkOdds untilDecoded(Coverage.Path out, long airtime, int copies) {
    return acknowledged(out, airtime, copies, out.delivering(1), 0);
  }

  /** Returns the odds of one that is sent until an acknowledgement comes back, or too often. */
  static LinkOdds acknowledged(
      Coverage.Path out, long airtime, int most, Coverage.Path back, long ackAirtime) {
    double[] outward = noticed(out);
    double[] backward = noticed(back);
    double frameSurvives = out.survival(airtime);
    double ackSurvives = back.survival(ackAirtime);
    int channels = Math.max(outward.length, backward.length);
    double delivered = 0;
    double attempts = 0;
    double detected = 0;
    double answered = 0;
    for (int first = 0; first < channels; first++) {
      double undelivered = 1;
      double unacknowledged = 1;
      for (int turn = first; turn < first + most; turn++) {
        double there = outward[turn % outward.length];
        double thereAndBack = there * frameSurvives * backward[turn % backward.length];
        delivered += undelivered * there * frameSurvives;
        attempts += unacknowledged;
        detected += unacknowledged * there;
        answered += unacknowledged * thereAndBack;
        undelivered *= 1 - there * frameSurvives;
        unacknowledged *= 1 - thereAndBack * ackSurvives;
      }
    }
    return new LinkOdds(
        Math.min(1, delivered / channels),
        attempts / channels,
        detected / channels,
        detected * frameSurvives / channels,
        answered / channels);
  }

  private static double[] noticed(Coverage.Path path) {
    Fading fading = path.fading();
    return fading == null ? new double[] {path.delivery()} : fading.meansInTurn();
  }
}
