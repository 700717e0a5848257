/* ---- Receiving. Nothing of a message is used until all of it has been checked. ---- */

/* The bytes of a message, and how many of them have been read. */
typedef struct {
  const uint8_t *bytes;
  size_t size, done;
} wire_reader;

/* Past the end it reads 0, and wire_ends_after then fails. */
static uint16_t wire_read(wire_reader *from, int bytes) {
  size_t start = from->done;
  from->done += (size_t)bytes;
  return from->done <= from->size ? (uint16_t)get(from->bytes + start, bytes) : 0;
}

static int wire_ends_after(const wire_reader *from, size_t more) {
  if (HOPSIM_PADDED) return from->size == HOPSIM_LONGEST && from->done + more <= from->size;
  return from->done + more == from->size;
}

/* Reads the entries, and any weight at the start of the tail that follows them. */
static hopsim_status wire_read_numbers(const wire_reader *from, hopsim_message *in, size_t tail) {
  if (!wire_ends_after(from, WIRE_ENTRIES + tail)) return HOPSIM_BAD_LENGTH;
  vector_get(&in->value, from->bytes + from->done, tail > 0);
  if (!vector_is_finite(&in->value)) return HOPSIM_NOT_FINITE;
  return in->value.weight < 0 ? HOPSIM_BAD_MESSAGE : HOPSIM_ACCEPTED;
}

#if HOPSIM_SUMS
static hopsim_status wire_read_data(const hopsim_state *node, const wire_reader *from,
                                    hopsim_message *in, uint8_t plan) {
  hopsim_status status;
  hopsim_role role;
  uint16_t tail;
  if (in->hops > 1) return HOPSIM_ASYNC ? HOPSIM_BAD_MESSAGE : wire_read_numbers(from, in, 0);
  HOPSIM_READ(role, node->design.roles[plan]);
  HOPSIM_READ(tail, node->design.tails[role.first_tail + in->sender]);
  status = wire_read_numbers(from, in, tail);
  if (!HOPSIM_ASYNC || status != HOPSIM_ACCEPTED) return status;
  in->mark = from->bytes[from->done + WIRE_ENTRIES +
                         (in->origin == role.parent ? WIRE_WEIGHT + (size_t)role.place : tail - 1u)];
  return in->mark <= HOPSIM_MARKS ? HOPSIM_ACCEPTED : HOPSIM_BAD_MESSAGE;
}
#else
static hopsim_status wire_read_data(const hopsim_state *node, const wire_reader *from,
                                    hopsim_message *in, uint8_t plan) {
  (void)node;
  (void)plan;
  return wire_read_numbers(from, in, 0);
}
#endif

#if HOPSIM_REPAIR
static void wire_read_ruling(wire_reader *from, hopsim_message *in) {
  uint16_t epoch = wire_read(from, 2);
  in->has_ruling = 1;
  in->ruling.epoch = epoch % WIRE_FALSE_ALARM;
  in->ruling.false_alarm = epoch >= WIRE_FALSE_ALARM;
  in->ruling.plan = (uint8_t)wire_read(from, 1);
}

static int wire_is_plan(uint16_t number) { return number < HOPSIM_PLANS; }

static hopsim_status wire_read_body(const hopsim_state *node, wire_reader *from, hopsim_message *in) {
  uint16_t plan;
  if (in->hops == 0) wire_read_ruling(from, in);
  plan = wire_read(from, 1);
  if (in->hops == 0) {
    uint16_t flags = wire_read(from, 1);
    in->asks = (flags & HELLO_ASKS) != 0;
    in->has_estimate = (flags & HELLO_HAS_ESTIMATE) != 0;
  } else if (in->origin & WIRE_HAS_RULING) {
    in->origin %= WIRE_HAS_RULING;
    wire_read_ruling(from, in);
  }
  if (!wire_is_plan(plan) || !wire_is_plan(in->ruling.plan)) return HOPSIM_BAD_MESSAGE;
  in->plan = (uint8_t)plan;
  if (in->hops > 0) return wire_read_data(node, from, in, in->plan);
  if (in->has_estimate) return wire_read_numbers(from, in, WIRE_WEIGHT);
  return wire_ends_after(from, 0) ? HOPSIM_ACCEPTED : HOPSIM_BAD_LENGTH;
}
#else
static hopsim_status wire_read_body(const hopsim_state *node, wire_reader *from, hopsim_message *in) {
  return in->hops == 0 ? HOPSIM_BAD_MESSAGE : wire_read_data(node, from, in, 0);
}
#endif

static hopsim_status wire_take(hopsim_state *node, uint16_t sender, const uint8_t *bytes, size_t size) {
  wire_reader from = {bytes, size, 0};
  hopsim_message in;
  hopsim_status status;
  uint32_t low_bits;
  if (size < WIRE_HEADER) return HOPSIM_BAD_LENGTH;
  memset(&in, 0, sizeof in);
  in.sender = sender;
  in.origin = wire_read(&from, 2);
  low_bits = wire_read(&from, 2);
  in.hops = (uint8_t)wire_read(&from, 1);
  status = wire_read_body(node, &from, &in);
  if (status != HOPSIM_ACCEPTED) return status;
  if (in.origin < 1 || in.origin > HOPSIM_NODES || low_bits % HOPSIM_STRIDE != 0 ||
      (in.hops <= 1) != (in.origin == table_neighbour(node, sender).address)) {
    return HOPSIM_BAD_MESSAGE;
  }
  in.round = clock_round_of(node, low_bits);
  status = clock_hear(node, in.round);
  return status == HOPSIM_ACCEPTED ? inbox_take(node, &in) : status;
}

#if HOPSIM_FRAGMENTED
/* Returns whether a fragment repeats or follows the last one. Only sequence numbers show that two
 * are of one message. A stack numbers each copy of a broadcast anew, so there they are further apart. */
static int link_follows(const hopsim_state *node, uint16_t sender, uint8_t sequence, uint8_t fragment) {
  int further = fragment + 1 - node->partial[sender].fragments;
  hopsim_neighbour neighbour = table_neighbour(node, sender);
  uint8_t hops = node->partial[sender].bytes[WIRE_HEADER - 1];
  int copies = hops == 0 ? HELLO_COPIES : neighbour.copies;
#if HOPSIM_SUMS && !HOPSIM_ASYNC
  if (hops == 1 && neighbour.address != node->role.root) copies = 1; /* a sum is no broadcast */
#endif
  if (!HOPSIM_PAYLOAD_ONLY) copies = 1; /* they share a number */
  if (further != 0 && further != 1) return 0;
  return (uint8_t)(sequence - node->partial[sender].sequence) < (further + 1) * copies;
}

static hopsim_status link_take(hopsim_state *node, uint16_t sender, uint8_t sequence,
                               uint8_t fragment, const uint8_t *body, size_t length) {
  size_t done = (size_t)fragment * HOPSIM_BODY;
  uint8_t *fragments = &node->partial[sender].fragments, *bytes = node->partial[sender].bytes;
  hopsim_status status;
  if (done + length > HOPSIM_LONGEST) return HOPSIM_BAD_LENGTH;
  if (fragment > 0 && !link_follows(node, sender, sequence, fragment)) {
    *fragments = 0;
    return HOPSIM_MISSING_FRAGMENT;
  }
  memcpy(bytes + done, body, length);
  *fragments = (uint8_t)(fragment + 1);
  node->partial[sender].sequence = sequence;
  status = wire_take(node, sender, bytes, done + length);
  return status == HOPSIM_BAD_LENGTH && length == HOPSIM_BODY ? HOPSIM_ACCEPTED : status;
}
#else
static hopsim_status link_take(hopsim_state *node, uint16_t sender, uint8_t sequence,
                               uint8_t fragment, const uint8_t *body, size_t length) {
  (void)sequence;
  return fragment == 0 ? wire_take(node, sender, body, length) : HOPSIM_BAD_LENGTH;
}
#endif

hopsim_status hopsim_receive_payload(hopsim_state *node, uint16_t sender, uint8_t sequence,
                                     const uint8_t *payload, size_t length) {
  uint16_t place = table_find_neighbour(node, sender);
  if (node->address == 0) return HOPSIM_NOT_STARTED;
  if (length > 0 && payload[0] != WIRE_DISPATCH) return HOPSIM_OTHER_PROTOCOL;
  if (length <= WIRE_PAYLOAD_HEADER || length > WIRE_PAYLOAD_HEADER + HOPSIM_BODY) return HOPSIM_BAD_LENGTH;
  if (place == node->design.neighbour_count) return HOPSIM_NOT_A_NEIGHBOUR;
  return link_take(node, place, sequence, payload[1], payload + WIRE_PAYLOAD_HEADER,
                   length - WIRE_PAYLOAD_HEADER);
}

/* A frame for another node counts too: under repair it shows that its sender is alive. */
hopsim_status hopsim_receive_frame(hopsim_state *node, const uint8_t *frame, size_t length) {
  enum { CONTROL_AT = 0, SEQUENCE_AT = 2, PAN_AT = 3, SOURCE_AT = 7 };
  if (length < MAC_HEADER_BYTES + MAC_CHECK_BYTES) return HOPSIM_BAD_LENGTH;
  if (HOPSIM_CHECK_SEQUENCE && check_sequence(frame, length) != 0) return HOPSIM_BAD_CHECK_SEQUENCE;
  if ((get(frame + CONTROL_AT, 2) | MAC_ACK_REQUEST) != (MAC_DATA_FRAME | MAC_ACK_REQUEST)) {
    return HOPSIM_BAD_MAC_HEADER;
  }
  if (get(frame + PAN_AT, 2) != HOPSIM_PAN) return HOPSIM_OTHER_PAN;
  return hopsim_receive_payload(node, (uint16_t)get(frame + SOURCE_AT, 2), frame[SEQUENCE_AT],
                                frame + MAC_HEADER_BYTES, length - MAC_HEADER_BYTES - MAC_CHECK_BYTES);
}

int hopsim_receive(hopsim_state *node, const uint8_t *frame, size_t length) {
  return hopsim_receive_frame(node, frame, length) < HOPSIM_BAD_LENGTH;
}
