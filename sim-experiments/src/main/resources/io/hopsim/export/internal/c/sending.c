/* ---- Sending ----
 * A frame is a MAC header, a payload and a check sequence. A payload is a dispatch byte, the number
 * of a fragment, and that part of a message. A message has, with all numbers lowest byte first:
 *   data    origin 2, iteration 2, hops 1, [plan 1, [ruling 3]], entries, [weight, [marks]]
 *   hello   origin 2, iteration 2, 0, ruling 3, plan 1, flags 1, [entries, weight] */

enum {
  MAC_HEADER_BYTES = 9,
  MAC_CHECK_BYTES = HOPSIM_CHECK_SEQUENCE ? 2 : 0,
  WIRE_DISPATCH = 0x3f, /* reserved for "not 6LoWPAN", and no valid start for ZigBee */
  WIRE_PAYLOAD_HEADER = 2,
  WIRE_HEADER = 5,
  WIRE_LONGEST_BODY = HOPSIM_FRAGMENTED ? HOPSIM_BODY : HOPSIM_LONGEST,
  HELLO_COPIES = 2, /* they are rare, and much depends on them */
  HELLO_ASKS = 1,
  HELLO_HAS_ESTIMATE = 2
};

#define MAC_DATA_FRAME 0x8841u /* with one PAN and short addresses */
#define MAC_ACK_REQUEST 0x0020u
#define WIRE_HAS_RULING 0x8000u  /* under repair, a flag in the origin */
#define WIRE_FALSE_ALARM 0x8000u /* a flag in the epoch */

/* The ITU-T CRC-16, lowest bit first. That of a frame which ends in its own is 0. */
static uint16_t check_sequence(const uint8_t *bytes, size_t length) {
  uint16_t crc = 0;
  while (length-- > 0) {
    crc ^= *bytes++;
    for (int bit = 0; bit < 8; bit++) crc = (uint16_t)(crc >> 1 ^ (crc & 1 ? 0x8408u : 0));
  }
  return crc;
}

#if HOPSIM_PAYLOAD_ONLY
static void link_send(hopsim_state *node, const hopsim_payload *payload, uint8_t copies) {
  while (copies-- > 0) hopsim_port_send_payload(node, payload);
}
#else
/* A frame that asks for no acknowledgement goes out as a broadcast, as in the simulator. */
static void link_send(hopsim_state *node, const hopsim_payload *payload, uint8_t copies) {
  uint8_t frame[MAC_HEADER_BYTES + WIRE_PAYLOAD_HEADER + WIRE_LONGEST_BODY + MAC_CHECK_BYTES];
  size_t length = MAC_HEADER_BYTES + payload->length;
  int wants_ack = payload->destination != HOPSIM_BROADCAST && node->design.wants_ack;
  uint8_t *at = put(frame, wants_ack ? MAC_DATA_FRAME | MAC_ACK_REQUEST : MAC_DATA_FRAME, 2);
  at = put(at, node->sequence++, 1);
  at = put(at, HOPSIM_PAN, 2);
  at = put(at, wants_ack ? payload->destination : HOPSIM_BROADCAST, 2);
  at = put(at, node->address, 2);
  memcpy(at, payload->bytes, payload->length);
  if (HOPSIM_CHECK_SEQUENCE) put(frame + length, check_sequence(frame, length), MAC_CHECK_BYTES);
  while (copies-- > 0) hopsim_port_send(node, frame, length + MAC_CHECK_BYTES);
}
#endif

/* A message that is being written, with room before it for the header of a payload. */
typedef struct {
  uint8_t *end;
  uint8_t bytes[WIRE_PAYLOAD_HEADER + HOPSIM_LONGEST];
} wire_draft;

static void wire_begin(wire_draft *draft, uint16_t origin, uint32_t round, uint8_t hops) {
  memset(draft->bytes, 0, sizeof draft->bytes);
  draft->end = put(draft->bytes + WIRE_PAYLOAD_HEADER, origin, 2);
  draft->end = put(draft->end, round * HOPSIM_EVERY, 2);
  draft->end = put(draft->end, hops, 1);
}

/* The header of each fragment overwrites the end of the one before, which has gone by then. */
static void wire_send(hopsim_state *node, wire_draft *draft, uint16_t to, hopsim_traffic traffic) {
  size_t written = (size_t)(draft->end - draft->bytes) - WIRE_PAYLOAD_HEADER;
  size_t left = HOPSIM_PADDED ? HOPSIM_LONGEST : written;
  uint8_t copies = to == HOPSIM_BROADCAST ? node->design.copies : 1;
  uint8_t *start = draft->bytes;
  if (traffic != HOPSIM_DATA) copies = HELLO_COPIES;
  for (uint8_t fragment = 0; left > 0; fragment++) {
    size_t body = left < WIRE_LONGEST_BODY ? left : WIRE_LONGEST_BODY;
    hopsim_payload payload = {start, WIRE_PAYLOAD_HEADER + body, to, traffic};
    start[0] = WIRE_DISPATCH;
    start[1] = fragment;
    link_send(node, &payload, copies);
    start += body;
    left -= body;
  }
}

#if HOPSIM_REPAIR
static void wire_put_ruling(wire_draft *draft, const hopsim_ruling *ruling) {
  draft->end = put(draft->end, ruling->epoch | (ruling->false_alarm ? WIRE_FALSE_ALARM : 0), 2);
  draft->end = put(draft->end, ruling->plan, 1);
}

/* Data has its plan's number, and any ruling that its sender is about to follow. */
static void wire_begin_data(const hopsim_state *node, wire_draft *draft, uint16_t origin,
                            uint32_t round, uint8_t hops) {
  int has_ruling = node->repair.ruling.plan != node->plan;
  wire_begin(draft, (uint16_t)(origin | (has_ruling ? WIRE_HAS_RULING : 0)), round, hops);
  draft->end = put(draft->end, node->plan, 1);
  if (has_ruling) wire_put_ruling(draft, &node->repair.ruling);
}
#else
static void wire_begin_data(const hopsim_state *node, wire_draft *draft, uint16_t origin,
                            uint32_t round, uint8_t hops) {
  (void)node;
  wire_begin(draft, origin, round, hops);
}
#endif

#if !(HOPSIM_SUMS && HOPSIM_ASYNC)
/* Broadcasts an estimate or a total that has come so many hops. Their count stops at a byte's end. */
static void wire_pass_on(hopsim_state *node, uint16_t origin, uint32_t round, uint8_t hops,
                         const hopsim_vector *value) {
  wire_draft draft;
  wire_begin_data(node, &draft, origin, round, hops < UINT8_MAX ? (uint8_t)(hops + 1) : hops);
  draft.end = vector_put(draft.end, value, 0);
  wire_send(node, &draft, HOPSIM_BROADCAST, HOPSIM_DATA);
}
#endif
