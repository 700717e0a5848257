package io.hopsim.radio;

import io.hopsim.core.Timer;

/** Unslotted CSMA-CA. Each attempt at a frame starts it afresh, as the standard has it. */
final class CsmaMac implements Mac {
  private static final int MAC_MIN_BE = 3;
  private static final int MAC_MAX_BE = 5;
  private static final int MAC_MAX_CSMA_BACKOFFS = 4;
  private static final long UNIT_BACKOFF_PERIOD = 20 * Ieee802154.SYMBOL;
  private static final long CCA_DURATION = 8 * Ieee802154.SYMBOL;

  private final Mac.Port port;
  private final long interframeSpace;
  private final Timer backoff;
  private final Timer assessment;
  private final Timer turnaround;
  private int backoffs;

  CsmaMac(Mac.Port port, Framing framing) {
    this.port = port;
    interframeSpace = framing.interframeSpace();
    turnaround = port.timer(port::transmit);
    assessment = port.timer(this::endAssessment);
    backoff = port.timer(this::startAssessment);
  }

  @Override
  public void serve() {
    backoffs = 0;
    backOff(Math.max(0, interframeSpace - port.sinceTransmission()));
  }

  private void backOff(long wait) {
    int exponent = Math.min(MAC_MIN_BE + backoffs, MAC_MAX_BE);
    backoff.after(wait + UNIT_BACKOFF_PERIOD * port.random().nextInt(1 << exponent));
  }

  private void startAssessment() {
    port.startSensing();
    assessment.after(CCA_DURATION);
  }

  private void endAssessment() {
    if (!port.sensedBusy()) {
      port.turnAround();
      turnaround.after(Ieee802154.TURNAROUND_TIME);
    } else if (++backoffs > MAC_MAX_CSMA_BACKOFFS) {
      port.drop();
    } else {
      backOff(0);
    }
  }
}
