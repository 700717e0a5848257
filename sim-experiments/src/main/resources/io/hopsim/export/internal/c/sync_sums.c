/* ---- The exchange: sync sums ----
 * A node sends its parent a sum once all its children's are in, or their time is up. The root's
 * total comes back down. A node takes the first total that it hears, or keeps its own estimate. */

static uint16_t tree_children(const hopsim_state *node) {
  return (uint16_t)(node->role.rows - (node->role.parent != 0));
}

static void tree_take_total(hopsim_state *node, const hopsim_vector *total, uint8_t hops) {
  if (node->has_total) return;
  node->total = *total;
  node->has_total = 1;
  if (node->role.repeats_total) wire_pass_on(node, node->role.root, node->round, hops, total);
}

static void tree_send_up(hopsim_state *node, const hopsim_vector *mean) {
  wire_draft draft;
  wire_begin_data(node, &draft, node->address, node->round, 1);
  draft.end = vector_put(draft.end, mean, 1);
  wire_send(node, &draft, node->role.parent, HOPSIM_DATA);
}

static void exchange_time_out(hopsim_state *node) {
  hopsim_vector subtree = {{0}, 0};
  if (!node->gathering) return;
  node->gathering = 0;
  vector_add(&subtree, &node->adapted, node->role.gain);
  for (uint16_t child = 0; child < tree_children(node); child++) {
    const hopsim_slot *slot = &node->slot[child];
    if (slot->is_in) vector_add(&subtree, &slot->value, slot->value.weight);
  }
  vector_average(&subtree, &node->adapted);
  if (node->role.parent != 0) {
    tree_send_up(node, &subtree);
  } else if (node->role.root == node->address) {
    tree_take_total(node, &subtree, 0);
  }
}

static void exchange_restart(hopsim_state *node) {
  node->gathering = 0;
  node->has_total = 0;
}

static void exchange_open(hopsim_state *node) {
  memset(node->slot, 0, sizeof node->slot);
  node->has_total = 0;
  node->gathering = 1;
  if (tree_children(node) == 0) {
    exchange_time_out(node);
  } else {
    hopsim_port_await(node, node->role.stage);
  }
}

static int exchange_needs(const hopsim_state *node, const hopsim_message *in) {
  if (in->origin == node->role.root) return in->origin != node->address;
  return in->hops == 1 && table_find_row(node, in->origin) < tree_children(node);
}

static void tree_take_sum(hopsim_state *node, hopsim_slot *slot, const hopsim_vector *sum) {
  if (!node->gathering || slot->is_in) return;
  slot->value = *sum;
  slot->is_in = 1;
  for (uint16_t child = 0; child < tree_children(node); child++) {
    if (!node->slot[child].is_in) return;
  }
  exchange_time_out(node);
}

static void exchange_take(hopsim_state *node, const hopsim_message *in) {
  if (in->origin == node->role.root) {
    tree_take_total(node, &in->value, in->hops);
  } else {
    tree_take_sum(node, &node->slot[table_find_row(node, in->origin)], &in->value);
  }
}

static void exchange_close(hopsim_state *node) {
  node->gathering = 0;
  node->current = node->has_total ? node->total : node->adapted;
}
