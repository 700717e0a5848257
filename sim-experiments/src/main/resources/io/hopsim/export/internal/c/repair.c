/* ---- The protocol: repair ----
 * A round opens with a control stage, which is empty while all is well. A node says hello there to
 * ask around, to answer, or to spread a new ruling. It carries that ruling in the old plan's data for
 * a round, and then changes plan. A node that no plan serves averages the answers, as in ATC. */

enum {
  REPAIR_NEWS_ROUNDS = 2,  /* in which a node tells of a new ruling, or asks after an outage */
  REPAIR_PROBE_EVERY = 64, /* under a stand-in it tells its ruling so often, for parts to meet again */
  REPAIR_SERVED_WEIGHT = 4 /* a served node's combination is worth a few good nodes, whose gain is 1 */
};

#define REPAIR_EPOCHS 0x8000u /* an epoch shares two bytes with a flag */

/* Of two calls in one epoch the lower plan wins, since it undoes the greater harm. */
static int ruling_supersedes(const hopsim_ruling *ruling, const hopsim_ruling *other) {
  unsigned ahead = ((unsigned)ruling->epoch - other->epoch) % REPAIR_EPOCHS;
  return ahead == 0 ? ruling->plan < other->plan : ahead < REPAIR_EPOCHS / 2;
}

static int ruling_equals(const hopsim_ruling *one, const hopsim_ruling *other) {
  return one->epoch == other->epoch && one->plan == other->plan && one->false_alarm == other->false_alarm;
}

static void repair_adopt(hopsim_repair *repair, const hopsim_ruling *news, uint8_t follows_in) {
  repair->ruling = *news;
  repair->follows_in = follows_in;
  repair->tells_for = 1 + REPAIR_NEWS_ROUNDS;
  repair->watchman.wrongly = news->false_alarm;
}

/* The call goes out in the next round, which the old plan still carries. */
static void repair_call(hopsim_repair *repair, uint8_t plan, int false_alarm) {
  hopsim_ruling next = {(uint16_t)((repair->ruling.epoch + 1u) % REPAIR_EPOCHS), plan, false_alarm != 0};
  repair_adopt(repair, &next, 2);
}

static void repair_tell_next_round(hopsim_repair *repair) {
  if (repair->tells_for < 2) repair->tells_for = 2;
}

static int repair_is_stranded(const hopsim_state *node) {
  return node->repair.unserved >= node->role.stranded;
}

#if HOPSIM_SUMS
static float repair_gain(const hopsim_state *node) { return node->role.gain; }
#else
#define repair_gain(node) 1.0f
#endif

static void repair_say_hello(hopsim_state *node, int asks, int with_estimate, hopsim_traffic traffic) {
  int served = node->repair.unserved == 0;
  hopsim_vector estimate = served ? node->repair.last_combination : node->adapted;
  wire_draft draft;
  estimate.weight = served ? (float)REPAIR_SERVED_WEIGHT : repair_gain(node);
  wire_begin(&draft, node->address, node->round, 0);
  wire_put_ruling(&draft, &node->repair.ruling);
  *draft.end++ = node->plan;
  *draft.end++ = (uint8_t)((asks ? HELLO_ASKS : 0) | (with_estimate ? HELLO_HAS_ESTIMATE : 0));
  if (with_estimate) draft.end = vector_put(draft.end, &estimate, 1);
  wire_send(node, &draft, HOPSIM_BROADCAST, traffic);
}

static void protocol_open(hopsim_state *node) {
  hopsim_repair *repair = &node->repair;
  int asks = repair->asks_for > 0 || repair_is_stranded(node) || watchman_is_in_doubt(node);
  int probes = node->plan != 0 && (node->round + node->address - 1) % REPAIR_PROBE_EVERY == 0;
  int with_estimate = asks || repair->answers_in == 1;
  repair->attends = asks || probes || repair->tells_for > 0;
  repair->in_control_stage = 1;
  if (repair->attends || with_estimate) {
    repair_say_hello(node, asks, with_estimate, repair->attends ? HOPSIM_CALL : HOPSIM_ANSWER);
  }
  hopsim_port_await(node, 0);
}

/* The first wait of a round is for the control stage, and any other is the plan's own. */
static void protocol_time_out(hopsim_state *node) {
  hopsim_repair *repair = &node->repair;
  if (!repair->in_control_stage) {
    exchange_time_out(node);
    return;
  }
  repair->in_control_stage = 0;
  if (repair->ruling.plan != node->plan && repair->follows_in == 0) {
    table_follow(node, repair->ruling.plan);
    watchman_start_afresh(&repair->watchman);
  }
  exchange_open(node);
}

static void repair_take_hello(hopsim_state *node, const hopsim_message *hello) {
  hopsim_repair *repair = &node->repair;
  if (ruling_equals(&hello->ruling, &repair->ruling) && hello->plan == repair->ruling.plan) {
    repair->follows_in = 0; /* its neighbours have changed already */
  }
  if (ruling_supersedes(&repair->ruling, &hello->ruling)) repair_tell_next_round(repair);
  if (hello->asks) repair->answers_in = 2;
  if (hello->has_estimate && !repair->has_answered[hello->sender]) {
    repair->has_answered[hello->sender] = 1;
    vector_add(&repair->answers, &hello->value, hello->value.weight);
  }
  watchman_hear(node, hello->sender);
}

/* The data of other plans is ignored, so no estimate is counted along two trees. */
static void protocol_take(hopsim_state *node, const hopsim_message *in) {
  hopsim_repair *repair = &node->repair;
  repair->heard_any = 1;
  if (in->has_ruling && ruling_supersedes(&in->ruling, &repair->ruling)) {
    repair_adopt(repair, &in->ruling, 1);
  }
  if (in->hops == 0) {
    repair_take_hello(node, in);
  } else if (in->plan == node->plan) {
    repair->heard_data = 1;
    watchman_hear(node, in->sender);
    if (exchange_needs(node, in)) exchange_take(node, in);
  } else if (!in->has_ruling) {
    repair_tell_next_round(repair);
  }
}

/* Returns whether the plan has brought the node what it should in this round. */
static int repair_was_served(const hopsim_state *node) {
#if HOPSIM_SUMS
  if (node->role.is_avoided && node->role.root == node->address) return 0; /* a tree of its own */
  if (!HOPSIM_ASYNC && !node->has_total) return 0;
#endif
  return node->repair.heard_data || !node->role.expects_frames;
}

/* Calls for another plan, if this one relies on a silent neighbour or does without this node. */
static void repair_reconsider(hopsim_state *node) {
  hopsim_repair *repair = &node->repair;
  hopsim_role ruled;
  uint8_t next = 0;
  if (repair->ruling.plan == node->plan && watchman_end_round(node, &next)) {
    repair_call(repair, next, 0);
  }
  HOPSIM_READ(ruled, node->design.roles[repair->ruling.plan]);
  if (comeback_is_due(&repair->comeback, ruled.is_avoided, repair->heard_any)) {
    repair_call(repair, ruled.comeback, repair->comeback.excused_for == 0);
    comeback_asked(&repair->comeback);
  }
}

static void protocol_close(hopsim_state *node) {
  hopsim_repair *repair = &node->repair;
  exchange_close(node);
  if (repair_was_served(node)) {
    repair->unserved = 0;
  } else if (repair->unserved < UINT8_MAX) {
    repair->unserved++;
  }
  if (repair_is_stranded(node)) {
    vector_add(&repair->answers, &node->current, repair_gain(node));
    vector_average(&repair->answers, &node->current);
    node->current = repair->answers;
  }
  repair->last_combination = node->current;
  repair_reconsider(node);
  memset(&repair->answers, 0, sizeof repair->answers);
  memset(repair->has_answered, 0, sizeof repair->has_answered);
  repair->heard_data = 0;
  repair->heard_any = 0;
}

static void protocol_restart(hopsim_state *node) {
  hopsim_repair *repair = &node->repair;
  exchange_restart(node);
  comeback_was_down(&repair->comeback);
  watchman_start_afresh(&repair->watchman);
  repair->asks_for = REPAIR_NEWS_ROUNDS;
  if (node->until_round == 0) repair->asks_for++; /* this round's time for asking is past */
  if (repair->unserved == 0) repair->unserved = 1;
}

static void protocol_pass_rounds(hopsim_state *node, uint32_t rounds) {
  hopsim_repair *repair = &node->repair;
  repair->tells_for = (uint8_t)rounds_left(repair->tells_for, rounds);
  repair->asks_for = (uint8_t)rounds_left(repair->asks_for, rounds);
  repair->answers_in = (uint8_t)rounds_left(repair->answers_in, rounds);
  repair->follows_in = (uint8_t)rounds_left(repair->follows_in, rounds);
  comeback_pass_rounds(&repair->comeback, rounds);
}

/* A stranded node has a combination of its own again, so it holds no total. */
static int protocol_missed_total(const hopsim_state *node) {
  return !node->has_total && !repair_is_stranded(node);
}

/* Any message shows that its sender is alive. */
static int protocol_needs(const hopsim_state *node, const hopsim_message *in) {
  (void)node;
  (void)in;
  return 1;
}

/* Data waits for the end of the control stage, where the plan may change. */
static int protocol_is_ready_for(const hopsim_state *node, const hopsim_message *in) {
  return node->in_iteration && (in->hops == 0 || !node->repair.in_control_stage);
}

/* Returns whether only the better of two messages is worth keeping. */
static int protocol_are_alike(const hopsim_message *one, const hopsim_message *other) {
  return one->origin == other->origin && one->sender == other->sender &&
         (one->hops == 0) == (other->hops == 0);
}

int hopsim_attends(const hopsim_state *node) { return node->repair.attends; }
