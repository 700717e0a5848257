/* ---- Counting iterations ----
 * A frame has 16 bits of an iteration that is a round. They tell its round modulo HOPSIM_LAP, and the
 * nearest such round is meant. Of two nodes that disagree, the one that is behind takes the count of
 * the other, so a network comes to agree. */

/* For so many rounds after its start, a node cannot pull an older network ahead to its own count. */
#define CLOCK_YOUTH (HOPSIM_LAP < 256 ? HOPSIM_LAP / 16 : 16)
#define CLOCK_FOREVER UINT32_C(0x7fffffff) /* a hold that never ends */

static void clock_move(hopsim_state *node, uint32_t round, uint32_t until_round) {
  uint32_t rounds = round - node->round;
  node->round = round;
  node->until_round = until_round;
  node->iteration = round * HOPSIM_EVERY - until_round;
  if (round >= HOPSIM_LAP / 2) node->has_lapped = 1;
  if (node->design.hold != CLOCK_FOREVER) node->holds_for = rounds_left(node->holds_for, rounds);
  node->doubts_marks_for = (uint8_t)rounds_left(node->doubts_marks_for, rounds);
  protocol_pass_rounds(node, rounds);
}

static void clock_tick(hopsim_state *node) {
  if (node->until_round > 0) {
    clock_move(node, node->round, node->until_round - 1);
  } else {
    clock_move(node, node->round + 1, HOPSIM_EVERY - 1);
  }
}

/* Returns the round of a frame's 16 bits. No frame is from before the first round. */
static uint32_t clock_round_of(const hopsim_state *node, uint32_t low_bits) {
  uint32_t in_lap = low_bits / HOPSIM_STRIDE * HOPSIM_UNSTRIDE;
  uint32_t behind = (node->round - in_lap) % HOPSIM_LAP;
  int is_ahead = behind > HOPSIM_LAP / 2 || (!node->has_lapped && behind >= node->round);
  if (behind == HOPSIM_LAP / 2 && node->round % HOPSIM_LAP < behind) is_ahead = 1; /* one must yield */
  return node->round - behind + (is_ahead ? HOPSIM_LAP : 0);
}

/* Returns the iterations from this one to a round. Two rounds off, it only says that they are many. */
static int32_t clock_lead(const hopsim_state *node, uint32_t round) {
  int32_t rounds = rounds_after(round, node->round);
  if (rounds < -1 || rounds > 1) return rounds < 0 ? INT32_MIN : INT32_MAX;
  return rounds * HOPSIM_EVERY + (int32_t)node->until_round;
}

static void clock_note_outage(hopsim_state *node) {
  node->early_count = 0;
  protocol_restart(node);
}

/* Moves to a round, or between iterations to just before it. */
static void clock_catch_up(hopsim_state *node, uint32_t round) {
  if (node->in_iteration) {
    clock_move(node, round, 0);
  } else {
    clock_move(node, HOPSIM_EVERY > 1 ? round : round - 1, HOPSIM_EVERY > 1);
  }
  clock_note_outage(node);
  node->doubts_marks_for = HOPSIM_MARKS; /* neighbours may mark frames of its old count */
}

/* Takes the count of a frame that is further ahead than clocks explain. Between iterations a frame
 * may be one ahead, and async clocks may differ by one more. */
static hopsim_status clock_hear(hopsim_state *node, uint32_t round) {
  int32_t expected = !node->in_iteration;
  if (clock_lead(node, round) > expected + (HOPSIM_ASYNC && node->knows_count)) {
    int has_just_started = (round - 1) % HOPSIM_LAP + 1 <= CLOCK_YOUTH;
    if (node->has_lapped && has_just_started && round - node->round > 2 * CLOCK_YOUTH) {
      return HOPSIM_OUT_OF_STEP;
    }
    clock_catch_up(node, round);
  }
  node->knows_count = 1;
  return !HOPSIM_ASYNC && clock_lead(node, round) < expected ? HOPSIM_LATE : HOPSIM_ACCEPTED;
}

void hopsim_resume(hopsim_state *node, uint32_t iteration) {
  uint32_t rounds_over = (iteration - 1) / HOPSIM_EVERY, into_round = (iteration - 1) % HOPSIM_EVERY;
  int32_t missed = rounds_after(rounds_over, node->round - (node->until_round > 0));
  if (node->address == 0 || iteration == 0) return;
  if (missed < 0) table_follow(node, node->plan); /* what it holds would seem newer than all to come */
  clock_move(node, rounds_over + (into_round > 0), into_round > 0 ? HOPSIM_EVERY - into_round : 0);
  if (missed != 0) clock_note_outage(node);
  node->in_iteration = 0;
  node->knows_count = 1;
}
