package io.hopsim.agent;

/** When an algorithm's trials may run side by side, each in a lane of the same arrays. */
public enum Batching {
  /** Never: its agents get one lane. */
  NONE,
  /** While no frame is lost, since its frames depend neither on the data nor on chance. */
  FIXED_FRAMES,
  /**
   * Also where frames differ between trials, since its agents send and take a frame in some lanes
   * only, and never care in which order the frames of one hop arrive. All its frames have one size.
   */
  FRAMES_BY_LANE,
  /** In either case. */
  BOTH;

  static Batching of(boolean fixedFrames, boolean framesByLane) {
    if (fixedFrames) {
      return framesByLane ? BOTH : FIXED_FRAMES;
    }
    return framesByLane ? FRAMES_BY_LANE : NONE;
  }

  /** Returns whether all trials send the same frames. */
  public boolean hasFixedFrames() {
    return this == FIXED_FRAMES || this == BOTH;
  }

  /** Returns whether frames may differ from lane to lane. */
  public boolean hasFramesByLane() {
    return this == FRAMES_BY_LANE || this == BOTH;
  }
}
