/* ---- The exchange: async sums ----
 * A node broadcasts its estimate plus all that its neighbours on the tree last brought. Each of them
 * takes out its echo: what it had brought itself. A mark says which of its frames that was, since
 * one wrong subtraction would circle for good. */

static uint8_t tree_mark_of(uint32_t round) { return (uint8_t)(1 + round % HOPSIM_MARKS); }
static uint8_t tree_bit_of(uint8_t mark) { return (uint8_t)(1u << (mark - 1)); }

/* Adds one sum to another, or with a sign of -1 takes it out. */
static void tree_merge(hopsim_vector *sum, float sign, const hopsim_vector *other) {
  for (int m = 0; m < HOPSIM_M; m++) sum->entry[m] += sign * other->entry[m];
  sum->weight += sign * other->weight;
}

/* Gives the sum that a frame stands for, without any part. */
static void tree_rest(hopsim_vector *rest, const hopsim_vector *frame, const hopsim_vector *part) {
  memset(rest, 0, sizeof *rest);
  vector_add(rest, frame, frame->weight);
  if (part) tree_merge(rest, -1, part);
}

static void tree_mean(const hopsim_state *node, hopsim_vector *mean) {
  memset(mean, 0, sizeof *mean);
  vector_add(mean, &node->adapted, node->role.gain);
  for (uint16_t place = 0; place < node->role.rows; place++) {
    if (node->slot[place].mark) tree_merge(mean, 1, &node->slot[place].value);
  }
  vector_average(mean, &node->adapted);
}

/* Marks come round again, so one from before an outage would name the wrong frame. */
static void exchange_restart(hopsim_state *node) {
  for (uint16_t place = 0; place < node->role.rows; place++) node->slot[place].mark = 0;
}

static void exchange_open(hopsim_state *node) {
  uint8_t mark = tree_mark_of(node->round), *numbers;
  hopsim_vector mean;
  wire_draft draft;
  if (node->role.rows == 0) return;
  tree_mean(node, &mean);
  wire_begin_data(node, &draft, node->address, node->round, 1);
  numbers = draft.end;
  draft.end = vector_put(numbers, &mean, 1);
  vector_get(&mean, numbers, 1); /* both ends work an echo out from the same rounded numbers */
  for (uint16_t place = 0; place < node->role.rows; place++) {
    hopsim_slot *slot = &node->slot[place];
    *draft.end++ = slot->mark;
    tree_rest(&slot->echo[mark - 1], &mean, slot->mark ? &slot->value : NULL);
    slot->known_echoes |= tree_bit_of(mark);
    slot->mark = 0;
  }
  if (node->role.parent == 0) *draft.end++ = 0; /* the last mark is always the parent's */
  wire_send(node, &draft, HOPSIM_BROADCAST, HOPSIM_DATA);
}

static int exchange_needs(const hopsim_state *node, const hopsim_message *in) {
  return table_find_row(node, in->origin) < node->role.rows;
}

/* A sender that has fallen further behind has not noticed an outage, so its marks are too old. */
static void exchange_take(hopsim_state *node, const hopsim_message *in) {
  hopsim_slot *slot = &node->slot[table_find_row(node, in->origin)];
  int32_t lag = rounds_after(node->round, in->round);
  int stood_still = lag > slot->lag + 1;
  slot->lag = lag;
  if (in->mark) {
    if (stood_still || node->doubts_marks_for > 0) return;
    if (!(slot->known_echoes & tree_bit_of(in->mark))) return;
  }
  tree_rest(&slot->value, &in->value, in->mark ? &slot->echo[in->mark - 1] : NULL);
  slot->mark = vector_is_finite(&slot->value) ? tree_mark_of(in->round) : 0;
}

static void exchange_time_out(hopsim_state *node) { (void)node; }
static void exchange_close(hopsim_state *node) { tree_mean(node, &node->current); }
