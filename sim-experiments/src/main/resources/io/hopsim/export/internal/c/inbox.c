/* ---- Messages that come before the node is ready for them ---- */

static hopsim_status inbox_keep(hopsim_state *node, const hopsim_message *in) {
  for (uint16_t place = 0; place < node->early_count; place++) {
    hopsim_message *kept = &node->early[place];
    if (protocol_are_alike(kept, in)) {
      int32_t newer = rounds_after(in->round, kept->round);
      if (newer > 0 || (newer == 0 && in->hops < kept->hops)) *kept = *in;
      return HOPSIM_ACCEPTED;
    }
  }
  if (node->early_count == HOPSIM_EARLY) return HOPSIM_NO_ROOM;
  node->early[node->early_count++] = *in;
  return HOPSIM_ACCEPTED;
}

static hopsim_status inbox_take(hopsim_state *node, const hopsim_message *in) {
  if (!protocol_needs(node, in)) return HOPSIM_ACCEPTED;
  if (!protocol_is_ready_for(node, in)) return inbox_keep(node, in);
  protocol_take(node, in);
  return HOPSIM_ACCEPTED;
}

/* Hands on those whose time has come, in their order. In sync mode it may also have passed. */
static void inbox_release(hopsim_state *node) {
  uint16_t still_early = 0;
  for (uint16_t place = 0; place < node->early_count; place++) {
    const hopsim_message *in = &node->early[place];
    if (!protocol_is_ready_for(node, in)) {
      if (still_early < place) node->early[still_early] = *in;
      still_early++;
    } else if (HOPSIM_ASYNC || clock_lead(node, in->round) == 0) {
      protocol_take(node, in);
    }
  }
  node->early_count = still_early;
}
