/* ---- The protocol: one plan, so a round is its exchange and no more ---- */

static void protocol_open(hopsim_state *node) { exchange_open(node); }
static void protocol_time_out(hopsim_state *node) { exchange_time_out(node); }
static void protocol_restart(hopsim_state *node) { exchange_restart(node); }
static void protocol_close(hopsim_state *node) { exchange_close(node); }
static void protocol_take(hopsim_state *node, const hopsim_message *in) { exchange_take(node, in); }
static int protocol_missed_total(const hopsim_state *node) { return !node->has_total; }

static void protocol_pass_rounds(hopsim_state *node, uint32_t rounds) {
  (void)node;
  (void)rounds;
}

static int protocol_needs(const hopsim_state *node, const hopsim_message *in) {
  return exchange_needs(node, in);
}

static int protocol_is_ready_for(const hopsim_state *node, const hopsim_message *in) {
  (void)in;
  return node->in_iteration;
}

/* Returns whether only the better of two messages is worth keeping. */
static int protocol_are_alike(const hopsim_message *one, const hopsim_message *other) {
  return one->origin == other->origin;
}

int hopsim_attends(const hopsim_state *node) {
  (void)node;
  return 0;
}
