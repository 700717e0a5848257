/* A sensor node's program, from hopsim: C99, with no allocation and no operating system.
 * In each iteration, call hopsim_sense, then hopsim_receive for each frame, then hopsim_combine.
 * For the declarations alone, define HOPSIM_DECLARATIONS_ONLY and include this file. */
#include <stddef.h>
#include <stdint.h>

/* SIZES */

#define HOPSIM_BODY 114 /* the bytes of a message that fit one frame */
#define HOPSIM_FRAGMENTED (HOPSIM_LONGEST > HOPSIM_BODY)
#define HOPSIM_MARKS 4

typedef struct { float entry[HOPSIM_M]; float weight; } hopsim_vector;

/* What a node holds about one origin, or about one neighbour on its tree. */
typedef struct {
  hopsim_vector value;
  uint32_t iteration, round, forwarded;
  uint8_t hops, mark;
#if HOPSIM_SUMS && HOPSIM_ASYNC
  hopsim_vector echo[HOPSIM_MARKS + 1];
#endif
} hopsim_slot;

typedef struct {
  uint16_t address;
  uint8_t sequence, gathering, has_total, in_iteration, has_sensed, has_heard;
  uint32_t iteration, marks_valid_from;
  hopsim_vector current, adapted, reported, total;
  hopsim_slot slot[HOPSIM_SLOTS];
#if HOPSIM_FRAGMENTED
  struct { uint8_t next, sequence, bytes[HOPSIM_LONGEST]; } partial[HOPSIM_NEIGHBOURS];
#endif
} hopsim_state;

/* Returns 0 if the address, which counts from 1, is not in the network. */
int hopsim_start(hopsim_state *node, uint16_t address);
/* For a node that has been away, or has just been started in a running network: the next
 * hopsim_sense starts this iteration. Without it, the node learns that from the frames it hears. */
void hopsim_resume(hopsim_state *node, uint32_t iteration);
/* Starts an iteration. u is NULL if there is no sample. */
void hopsim_sense(hopsim_state *node, const float *u, float d);
/* Takes an IEEE 802.15.4 frame with its check sequence. Returns 0 if it is not a valid one. */
int hopsim_receive(hopsim_state *node, const uint8_t *frame, size_t length);
/* Ends the wait that hopsim_port_await began. */
void hopsim_time_out(hopsim_state *node);
/* Ends the iteration, and returns the node's estimate. */
const float *hopsim_combine(hopsim_state *node);

/* A port supplies these two. The first must copy the frame, and return before anyone receives it.
 * The second, for sync sums alone, calls hopsim_time_out once the stages before this one are over. */
void hopsim_port_send(hopsim_state *node, const uint8_t *frame, size_t length);
void hopsim_port_await(hopsim_state *node, uint16_t stage);

#ifndef HOPSIM_DECLARATIONS_ONLY
#include <math.h>
#include <string.h>

/* An origin in a node's table. On a tree, the rows are its children and then any parent. */
typedef struct { uint16_t origin; uint8_t send; float weight; } row;

typedef struct {
  float step, gain;
  uint32_t first_row, first_neighbour;
  uint16_t rows, neighbours, root, parent, place, stage;
  uint8_t repeats;
} role;

/* TABLES */

enum { HEADER = 5, MAC_HEADER = 9, OVERHEAD = 13, WEIGHT_BITS = HOPSIM_BITS < 32 ? 32 : HOPSIM_BITS };

typedef struct { uint16_t origin; uint32_t iteration; uint8_t hops; hopsim_vector value; } message;

static const role *role_of(const hopsim_state *node) { return &roles[node->address - 1]; }
static const row *rows_of(const hopsim_state *node) { return rows + role_of(node)->first_row; }
static int children(const role *of) { return of->rows - (of->parent != 0); }
static uint32_t round_of(uint32_t iteration) { return (iteration + HOPSIM_EVERY - 1) / HOPSIM_EVERY; }
static inline uint8_t mark_of(uint32_t iteration) { return (uint8_t)(1 + round_of(iteration) % HOPSIM_MARKS); }

static int find(const hopsim_state *node, uint16_t origin) {
  int i = role_of(node)->rows - 1;
  while (i >= 0 && rows_of(node)[i].origin != origin) i--;
  return i;
}

static uint8_t *put(uint8_t *at, uint64_t value, int bytes) {
  for (; bytes > 0; bytes--, value >>= 8) *at++ = (uint8_t)value;
  return at;
}

static uint64_t get(const uint8_t *at, int bytes) {
  uint64_t value = 0;
  while (bytes-- > 0) value = value << 8 | at[bytes];
  return value;
}

/* IEEE 754 numbers are taken apart by hand, since a mote may have no double and no half. */
static int fraction_bits(int bits) { return bits == 64 ? 52 : bits == 32 ? 23 : 10; }
static int bias(int bits) { return (1 << (bits - fraction_bits(bits) - 2)) - 1; }

static uint64_t encode(float value, int bits) {
  int exponent, fraction = fraction_bits(bits);
  float size = fminf(fabsf(value), bits == 16 ? 65504.0f : 3.4e38f);
  if (size == 0) return 0;
  frexpf(size, &exponent);
  exponent = exponent - 1 < 1 - bias(bits) ? 1 - bias(bits) : exponent - 1;
  return (uint64_t)(value < 0) << (bits - 1)
      | (((uint64_t)(exponent + bias(bits) - 1) << fraction) + (uint64_t)rintf(ldexpf(size, fraction - exponent)));
}

static float decode(uint64_t code, int bits) {
  int fraction = fraction_bits(bits), field = (int)(code >> fraction) & (2 * bias(bits) + 1);
  uint64_t digits = (code & (((uint64_t)1 << fraction) - 1)) | (uint64_t)(field > 0) << fraction;
  float size = field > 2 * bias(bits) ? INFINITY : ldexpf((float)digits, (field > 0 ? field : 1) - bias(bits) - fraction);
  return code >> (bits - 1) ? -size : size;
}

static uint16_t check_sequence(const uint8_t *bytes, size_t length) {
  uint16_t crc = 0;
  for (size_t bit = 0; bit < 8 * length; bit++) {
    if (bit % 8 == 0) crc ^= bytes[bit / 8];
    crc = (uint16_t)(crc >> 1 ^ (crc & 1 ? 0x8408 : 0));
  }
  return crc;
}

static size_t message_size(int weighted, int marks) {
  return HOPSIM_PADDED ? HOPSIM_LONGEST : (size_t)(HEADER + (HOPSIM_M * HOPSIM_BITS + (weighted ? WEIGHT_BITS : 0)) / 8 + marks);
}

/* Sends a message, and leaves its numbers as receivers will read them. */
static void broadcast(hopsim_state *node, message *out, int weighted, const uint8_t *marks, int mark_count) {
  uint8_t bytes[HOPSIM_LONGEST + HOPSIM_BODY] = {0}, frame[OVERHEAD + HOPSIM_BODY];
  uint8_t *at = put(put(put(bytes, out->origin, 2), out->iteration, 2), out->hops, 1);
  size_t size = message_size(weighted, mark_count);
  for (int m = 0; m < HOPSIM_M + weighted; m++) {
    int bits = m < HOPSIM_M ? HOPSIM_BITS : WEIGHT_BITS;
    float *number = m < HOPSIM_M ? &out->value.entry[m] : &out->value.weight;
    at = put(at, encode(*number, bits), bits / 8);
    *number = decode(encode(*number, bits), bits);
  }
  for (int i = 0; i < mark_count; i++) *at++ = marks[i];
  for (size_t done = 0; done < size; done += HOPSIM_BODY) {
    size_t body = size - done < HOPSIM_BODY ? size - done : HOPSIM_BODY;
    at = put(put(put(put(put(frame, 0x8841, 2), node->sequence++, 1), 0xffff4853, 4), node->address, 2), 0x3f, 1);
    memcpy(put(at, done / HOPSIM_BODY, 1), bytes + done, body);
    put(frame + OVERHEAD - 2 + body, check_sequence(frame, OVERHEAD - 2 + body), 2);
    hopsim_port_send(node, frame, OVERHEAD + body);
  }
}

static void add(hopsim_vector *sum, float factor, const hopsim_vector *term, float weight) {
  for (int m = 0; m < HOPSIM_M; m++) sum->entry[m] += factor * term->entry[m];
  sum->weight += weight;
}

static hopsim_vector mean(hopsim_vector sum, const hopsim_vector *fallback) {
  for (int m = 0; m < HOPSIM_M; m++) sum.entry[m] = sum.weight > 0 ? sum.entry[m] / sum.weight : fallback->entry[m];
  return sum;
}

static message own(const hopsim_state *node, hopsim_vector value) {
  message made = {node->address, node->iteration, 1, value};
  return made;
}

#if HOPSIM_SUMS
/* The node's own estimate, with all that its marked slots hold. */
static hopsim_vector everything(const hopsim_state *node) {
  hopsim_vector sum = {{0}, 0};
  add(&sum, role_of(node)->gain, &node->adapted, role_of(node)->gain);
  for (int i = 0; i < role_of(node)->rows; i++)
    if (node->slot[i].mark) add(&sum, 1, &node->slot[i].value, node->slot[i].value.weight);
  return mean(sum, &node->adapted);
}

static hopsim_vector without(const message *in, const hopsim_vector *part) {
  hopsim_vector rest = {{0}, 0};
  add(&rest, in->value.weight, &in->value, in->value.weight);
  if (part) add(&rest, -1, part, -part->weight);
  return rest;
}
#endif

#if HOPSIM_SUMS && HOPSIM_ASYNC
/* Marks come round again, so one from before an outage would name the wrong frame. A node sends no
 * old mark, and takes none from a frame whose count shows that one end did not notice its outage. */
static void open_round(hopsim_state *node) {
  uint8_t marks[HOPSIM_SLOTS + 1] = {0};
  message out;
  for (int i = 0; i < role_of(node)->rows; i++) {
    if (node->slot[i].round + 1 < round_of(node->iteration)) node->slot[i].mark = 0;
    marks[i] = node->slot[i].mark;
  }
  out = own(node, everything(node));
  if (role_of(node)->rows > 0) broadcast(node, &out, 1, marks, children(role_of(node)) + 1);
  for (int i = 0; i < role_of(node)->rows; i++) {
    hopsim_slot *slot = &node->slot[i];
    slot->echo[mark_of(node->iteration)] = without(&out, slot->mark ? &slot->value : NULL);
    slot->mark = 0;
  }
}

static void take(hopsim_state *node, const message *in, const uint8_t *marks) {
  int i = find(node, in->origin), sender_stood_still;
  uint8_t mark = marks[in->origin == role_of(node)->parent ? role_of(node)->place : children(&roles[in->origin - 1])];
  uint32_t now = round_of(node->iteration);
  hopsim_slot *slot = &node->slot[i < 0 ? 0 : i];
  if (i < 0 || mark > HOPSIM_MARKS) return;
  sender_stood_still = now - slot->round + round_of(slot->iteration) > round_of(in->iteration) + 1;
  slot->round = now;
  slot->iteration = in->iteration;
  slot->mark = 0;
  if (mark && (sender_stood_still || now < node->marks_valid_from)) return;
  slot->value = without(in, &slot->echo[mark]);
  slot->mark = mark_of(in->iteration);
}

static hopsim_vector close_round(hopsim_state *node) { return everything(node); }
void hopsim_time_out(hopsim_state *node) { (void)node; }

#elif HOPSIM_SUMS
void hopsim_time_out(hopsim_state *node) {
  message out = own(node, everything(node));
  if (!node->gathering) return;
  node->gathering = 0;
  if (role_of(node)->parent) {
    broadcast(node, &out, 1, NULL, 0);
  } else if (role_of(node)->root == node->address) {
    node->total = out.value;
    node->has_total = 1;
    if (role_of(node)->repeats) broadcast(node, &out, 0, NULL, 0);
  }
}

static void open_round(hopsim_state *node) {
  for (int i = 0; i < role_of(node)->rows; i++) node->slot[i].mark = 0;
  node->has_total = 0;
  node->gathering = 1;
  if (children(role_of(node)) == 0) hopsim_time_out(node);
  else hopsim_port_await(node, role_of(node)->stage);
}

static void take(hopsim_state *node, const message *in, const uint8_t *marks) {
  int i = find(node, in->origin), awaited = 0;
  (void)marks;
  if (in->origin == role_of(node)->root && !node->has_total) {
    message out = *in;
    node->total = in->value;
    node->has_total = 1;
    out.hops++;
    if (role_of(node)->repeats) broadcast(node, &out, 0, NULL, 0);
  } else if (node->gathering && i >= 0 && i < children(role_of(node))) {
    node->slot[i].value = without(in, NULL);
    node->slot[i].mark = mark_of(in->iteration);
    for (i = 0; i < children(role_of(node)); i++) awaited += !node->slot[i].mark;
    if (!awaited) hopsim_time_out(node);
  }
}

static hopsim_vector close_round(hopsim_state *node) {
  node->gathering = 0;
  return node->has_total ? node->total : node->adapted;
}

#else
static void relay(hopsim_state *node, int i) {
  hopsim_slot *slot = &node->slot[i];
  message out = {rows_of(node)[i].origin, slot->iteration, (uint8_t)(slot->hops + 1), slot->value};
  if (!rows_of(node)[i].send || slot->iteration <= slot->forwarded) return;
  slot->forwarded = slot->iteration;
  broadcast(node, &out, 0, NULL, 0);
}

static void take(hopsim_state *node, const message *in, const uint8_t *marks) {
  int i = find(node, in->origin);
  uint32_t now = round_of(node->iteration);
  hopsim_slot *slot = &node->slot[i < 0 ? 0 : i];
  (void)marks;
  if (i < 0 || in->iteration < slot->iteration) return;
  if (in->iteration == slot->iteration && slot->round == now && in->hops >= slot->hops) return;
  slot->value = in->value;
  slot->iteration = in->iteration;
  slot->hops = in->hops;
  slot->round = now;
  if (!HOPSIM_ASYNC || in->origin == node->address) relay(node, i);
}

static void open_round(hopsim_state *node) {
  message mine = own(node, node->adapted);
  mine.hops = 0;
  take(node, &mine, NULL);
  for (int i = 0; HOPSIM_ASYNC && i < role_of(node)->rows; i++)
    if (node->slot[i].round + 1 == round_of(node->iteration)) relay(node, i);
}

static hopsim_vector close_round(hopsim_state *node) {
  hopsim_vector sum = {{0}, 0};
  for (int i = 0; i < role_of(node)->rows; i++) {
    const hopsim_slot *slot = &node->slot[i];
    int64_t waited = round_of(node->iteration) - slot->round, delay = slot->hops > 0 ? slot->hops - 1 : 0;
    if (slot->round > 0 && (HOPSIM_MAX_AGE < 0 ? waited == 0 : waited + delay <= HOPSIM_MAX_AGE))
      add(&sum, rows_of(node)[i].weight, &slot->value, rows_of(node)[i].weight);
  }
  return mean(sum, &node->adapted);
}

void hopsim_time_out(hopsim_state *node) { (void)node; }
#endif

int hopsim_start(hopsim_state *node, uint16_t address) {
  memset(node, 0, sizeof *node);
  node->address = address;
  return address >= 1 && address <= HOPSIM_NODES;
}

void hopsim_resume(hopsim_state *node, uint32_t iteration) {
  if (iteration > 0) node->iteration = iteration - 1;
}

/* Neighbours may still mark frames that this node sent under another count, or before it started. */
static void doubt_marks(hopsim_state *node) { node->marks_valid_from = round_of(node->iteration) + HOPSIM_MARKS; }

/* A frame has 16 bits of its iteration, which is a round. Returns the nearest such one, or 0. */
static uint32_t iteration_of(const hopsim_state *node, uint16_t low_bits) {
  uint16_t age = (uint16_t)(node->iteration - low_bits);
  uint32_t iteration = node->iteration - age;
  if (age >= 0x8000 || age >= node->iteration) iteration += 0x10000;
  for (uint32_t laps = 0; laps < HOPSIM_EVERY; laps++, iteration += 0x10000)
    if (iteration % HOPSIM_EVERY == 0) return iteration;
  return 0;
}

/* A frame from further ahead than clocks explain shows that this node has been away, so it takes that
 * count. Returns 0 if it is rather the sender that has just started, and only seems to be ahead. */
static int catch_up(hopsim_state *node, uint32_t heard) {
  uint32_t network = node->in_iteration ? heard : heard - 1; /* between iterations it may be early */
  if (network > node->iteration + (HOPSIM_ASYNC && node->has_heard)) {
    if (node->has_heard && heard > 0xffff && (uint16_t)heard / HOPSIM_EVERY <= 2) return 0;
    node->iteration = network;
    node->gathering = node->has_total = 0;
    doubt_marks(node);
  }
  node->has_heard = 1;
  return 1;
}

void hopsim_sense(hopsim_state *node, const float *u, float d) {
  float norm = HOPSIM_EPSILON;
  if (!node->has_sensed && node->iteration > 0) doubt_marks(node);
  node->iteration++;
  node->has_sensed = node->in_iteration = 1;
  node->adapted = node->current;
  for (int m = 0; u && m < HOPSIM_M; m++) {
    d -= u[m] * node->current.entry[m];
    norm += u[m] * u[m];
  }
  for (int m = 0; u && m < HOPSIM_M; m++) node->adapted.entry[m] += role_of(node)->step * d * u[m] / (HOPSIM_NORMALIZED ? norm : 1);
  if (node->iteration % HOPSIM_EVERY == 0) open_round(node);
}

/* Takes a whole message from a neighbour, if it is one that this design could have sent. */
static int parse(hopsim_state *node, uint16_t sender, const uint8_t *bytes, size_t size) {
  message in = {0, 0, 0, {{0}, 0}};
  int weighted;
  if (size < HEADER) return 0;
  in.origin = (uint16_t)get(bytes, 2);
  in.hops = bytes[4];
  if (in.origin < 1 || in.origin > HOPSIM_NODES || in.hops == 0 || (in.hops == 1) != (in.origin == sender)) return 0;
  weighted = HOPSIM_SUMS && (HOPSIM_ASYNC || roles[in.origin - 1].root != in.origin);
  if ((weighted && in.hops != 1) || size != message_size(weighted, HOPSIM_SUMS && HOPSIM_ASYNC ? children(&roles[sender - 1]) + 1 : 0)) return 0;
  in.iteration = iteration_of(node, (uint16_t)get(bytes + 2, 2));
  if (in.iteration == 0) return 0;
  bytes += HEADER;
  for (int m = 0; m < HOPSIM_M + weighted; m++) {
    int bits = m < HOPSIM_M ? HOPSIM_BITS : WEIGHT_BITS;
    float number = decode(get(bytes, bits / 8), bits);
    if (!isfinite(number)) return 0;
    *(m < HOPSIM_M ? &in.value.entry[m] : &in.value.weight) = number;
    bytes += bits / 8;
  }
  if (in.origin == node->address || !catch_up(node, in.iteration)) return 1;
  if (HOPSIM_ASYNC || in.iteration == node->iteration) take(node, &in, bytes);
  return 1;
}

int hopsim_receive(hopsim_state *node, const uint8_t *frame, size_t length) {
  int place = role_of(node)->neighbours - 1;
  uint16_t sender;
  if (length <= OVERHEAD || length > OVERHEAD + HOPSIM_BODY || check_sequence(frame, length) != 0) return 0;
  if (get(frame, 2) != 0x8841 || get(frame + 3, 4) != 0xffff4853 || frame[MAC_HEADER] != 0x3f) return 0;
  sender = (uint16_t)get(frame + 7, 2);
  while (place >= 0 && neighbours[role_of(node)->first_neighbour + (uint32_t)place] != sender) place--;
  if (place < 0) return 0;
#if HOPSIM_FRAGMENTED
  {
    size_t done = (size_t)frame[MAC_HEADER + 1] * HOPSIM_BODY, size = done + length - OVERHEAD;
    int follows = frame[MAC_HEADER + 1] == node->partial[place].next && frame[2] == (uint8_t)(node->partial[place].sequence + 1);
    node->partial[place].next = 0;
    if (size > HOPSIM_LONGEST || (done > 0 && !follows)) return 0;
    memcpy(node->partial[place].bytes + done, frame + OVERHEAD - 2, length - OVERHEAD);
    if (parse(node, sender, node->partial[place].bytes, size)) return 1;
    if (length < OVERHEAD + HOPSIM_BODY) return 0;
    node->partial[place].next = (uint8_t)(frame[MAC_HEADER + 1] + 1);
    node->partial[place].sequence = frame[2];
    return 1;
  }
#else
  return frame[MAC_HEADER + 1] == 0 && parse(node, sender, frame + OVERHEAD - 2, length - OVERHEAD);
#endif
}

const float *hopsim_combine(hopsim_state *node) {
  int is_round = node->iteration % HOPSIM_EVERY == 0;
  node->in_iteration = 0;
  node->current = is_round ? close_round(node) : node->adapted;
  if (!HOPSIM_HOLDS_REPORTS) node->reported = HOPSIM_COMBINE_FIRST ? node->adapted : node->current;
  else if (is_round) node->reported = node->current;
  return node->reported.entry;
}
#endif
