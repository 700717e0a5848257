/* ---- Repair: coming back ----
 * A node that the plan does without asks to be taken back. After an outage it does so at once. If it
 * was never down, its links may have faded, so it waits longer each time that it is soon given up. */

enum {
  COMEBACK_FIRST_WAIT = 4, /* rounds */
  COMEBACK_LONGEST_WAIT = 1024,
  COMEBACK_GROWTH = 4,
  COMEBACK_SOON = 64 /* longer than a network takes to notice a silence and to tell all its nodes */
};

static void comeback_was_down(hopsim_comeback *back) {
  back->excused_for = COMEBACK_SOON;
  back->wait = COMEBACK_FIRST_WAIT;
}

/* Ends a round, and returns whether the node is to ask now. */
static int comeback_is_due(hopsim_comeback *back, uint8_t is_avoided, int in_touch) {
  if (is_avoided && !back->left_out) {
    if (back->recent_for == 0 || back->excused_for > 0) {
      back->wait = COMEBACK_FIRST_WAIT;
    } else if (back->wait < COMEBACK_LONGEST_WAIT) {
      back->wait = (uint16_t)(back->wait * COMEBACK_GROWTH);
    }
    back->due_in = back->wait;
  }
  back->left_out = is_avoided;
  if (!is_avoided && in_touch && back->excused_for > 0) back->excused_for--;
  return is_avoided && (back->excused_for > 0 || back->due_in == 0);
}

static void comeback_asked(hopsim_comeback *back) {
  back->recent_for = COMEBACK_SOON;
  back->excused_for = 0;
  back->left_out = 0;
}

static void comeback_pass_rounds(hopsim_comeback *back, uint32_t rounds) {
  back->due_in = (uint16_t)rounds_left(back->due_in, rounds);
  back->recent_for = (uint8_t)rounds_left(back->recent_for, rounds);
}
