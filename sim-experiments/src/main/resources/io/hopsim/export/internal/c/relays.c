/* ---- The exchange: relays ----
 * A node broadcasts its estimate, passes on those that its table says, and takes the weighted mean
 * of all at hand. Sync relays pass an estimate on at once, and async ones in their next round. */

/* The rounds after which no older estimate can still be on its way, as hops fit a byte. */
#define RELAY_MEMORY 256

static void relay_forward(hopsim_state *node, uint16_t place) {
  hopsim_slot *slot = &node->slot[place];
  hopsim_row row = table_row(node, place);
  if (!row.send || slot->forwarded) return;
  slot->forwarded = 1;
  wire_pass_on(node, row.origin, slot->made, row.origin == node->address ? 0 : slot->hops, &slot->value);
}

static uint32_t relay_waited(const hopsim_state *node, const hopsim_slot *slot) {
  return node->round - slot->arrived;
}

static int relay_is_usable(const hopsim_state *node, const hopsim_slot *slot) {
  if (slot->hops == 0) return 0;
#if HOPSIM_MAX_AGE < 0
  return relay_waited(node, slot) == 0;
#else
  return relay_waited(node, slot) + (HOPSIM_ASYNC ? slot->hops - 1u : 0) <= HOPSIM_MAX_AGE;
#endif
}

/* Keeps an estimate, unless the slot has a newer one, or this one by as short a way. */
static int relay_keep(hopsim_state *node, hopsim_slot *slot, const hopsim_vector *value,
                      uint32_t made, uint8_t hops) {
  int32_t newer = slot->hops == 0 ? 1 : rounds_after(made, slot->made);
  if (newer < 0 || (newer == 0 && relay_waited(node, slot) == 0 && hops >= slot->hops)) return 0;
  if (newer > 0) slot->forwarded = 0;
  slot->value = *value;
  slot->made = made;
  slot->arrived = node->round;
  slot->hops = hops;
  return 1;
}

static void exchange_open(hopsim_state *node) {
  uint16_t own = table_find_row(node, node->address);
  relay_keep(node, &node->slot[own], &node->adapted, node->round, 1);
  relay_forward(node, own);
  for (uint16_t place = 0; place < node->role.rows; place++) {
    hopsim_slot *slot = &node->slot[place];
    if (relay_waited(node, slot) > RELAY_MEMORY && !relay_is_usable(node, slot)) slot->hops = 0;
    if (HOPSIM_ASYNC && slot->hops > 0 && relay_waited(node, slot) == 1) relay_forward(node, place);
  }
}

static int exchange_needs(const hopsim_state *node, const hopsim_message *in) {
  return in->origin != node->address && table_find_row(node, in->origin) < node->role.rows;
}

static void exchange_take(hopsim_state *node, const hopsim_message *in) {
  uint16_t place = table_find_row(node, in->origin);
  if (relay_keep(node, &node->slot[place], &in->value, in->round, in->hops) && !HOPSIM_ASYNC) {
    relay_forward(node, place);
  }
}

static void exchange_time_out(hopsim_state *node) { (void)node; }

/* Estimates grow too old by themselves. */
static void exchange_restart(hopsim_state *node) { (void)node; }

static void exchange_close(hopsim_state *node) {
  memset(&node->current, 0, sizeof node->current);
  for (uint16_t place = 0; place < node->role.rows; place++) {
    if (relay_is_usable(node, &node->slot[place])) {
      vector_add(&node->current, &node->slot[place].value, table_row(node, place).weight);
    }
  }
  vector_average(&node->current, &node->adapted);
}
