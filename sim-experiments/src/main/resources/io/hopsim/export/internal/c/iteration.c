/* ---- An iteration: adapt, exchange if it is a round, and report ---- */

int hopsim_start(hopsim_state *node, uint16_t address) {
  memset(node, 0, sizeof *node);
  if (address < 1 || address > HOPSIM_NODES || !HOPSIM_BUILT_FOR(address)) return 0;
  if (!HOPSIM_ROM_IS_IN_REACH) return 0;
  node->address = address;
  HOPSIM_READ(node->design, hopsim_designs[HOPSIM_PLACE_OF(address)]);
  table_follow(node, 0);
  return 1;
}

/* A number that is not finite spreads to the result, so one check covers the sample and an overflow. */
static void lms_adapt(hopsim_state *node, const float *u, float d) {
  float error = d, norm = HOPSIM_EPSILON, gain;
  for (int m = 0; m < HOPSIM_M; m++) {
    error -= u[m] * node->current.entry[m];
    norm += u[m] * u[m];
  }
  gain = node->role.step * (HOPSIM_NORMALIZED ? error / norm : error);
  for (int m = 0; m < HOPSIM_M; m++) node->adapted.entry[m] += gain * u[m];
  if (!vector_is_finite(&node->adapted)) node->adapted = node->current;
}

void hopsim_sense(hopsim_state *node, const float *u, float d) {
  if (node->address == 0) return;
  clock_tick(node);
  node->in_iteration = 1;
  node->adapted = node->current;
  if (u) lms_adapt(node, u, d);
  if (node->until_round == 0) protocol_open(node);
  inbox_release(node);
}

void hopsim_time_out(hopsim_state *node) {
  if (!node->in_iteration || node->until_round > 0) return; /* the wait is from before a pause */
  protocol_time_out(node);
  inbox_release(node);
}

/* A node that holds goes on reporting its last total for some rounds, while it adapts in private. */
static void report_round(hopsim_state *node) {
  if (node->design.hold > 0 && !protocol_missed_total(node)) {
    node->holds_for = node->design.hold + 1;
  } else if (node->holds_for > 0) {
    return;
  }
  node->reported = node->current;
}

const float *hopsim_combine(hopsim_state *node) {
  int is_round = node->until_round == 0;
  if (!node->in_iteration) return node->reported.entry;
#if HOPSIM_REPAIR
  if (node->repair.in_control_stage) hopsim_time_out(node); /* it has taken all the round */
#endif
  node->in_iteration = 0;
  if (is_round) {
    protocol_close(node);
  } else {
    node->current = node->adapted;
  }
  if (!HOPSIM_HOLDS_REPORTS && node->design.hold == 0) {
    node->reported = HOPSIM_COMBINE_FIRST ? node->adapted : node->current;
  } else if (is_round) {
    report_round(node);
  }
  return node->reported.entry;
}

uint32_t hopsim_iteration(const hopsim_state *node) { return node->iteration; }
uint8_t hopsim_retries(const hopsim_state *node) { return node->design.retries; }
uint8_t hopsim_plan(const hopsim_state *node) { return node->plan; }
