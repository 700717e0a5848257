/* Runs a network through the payload-only interface, on the same samples each time. For each kind of
 * trouble it prints a name, and the MSD in dB over the last iterations, by when the trouble is over.
 * Duplicates and early frames go on to the end. */
#define HOPSIM_PAYLOAD_ONLY 1
#include <stdio.h>
#include <stdlib.h>
#include "node.c"

enum { ROUNDS = 700, TROUBLED_ROUNDS = 250, STEADY_ROUNDS = 100, AIR = 4096, NOT_WAITING = -1 };
enum { LATE_BOOTS = 1, REBOOTS = 2, BAD_SAMPLES = 4, DUPLICATES = 8, EARLY = 16, NOISE = 32, ALL = 31 };

static hopsim_state nodes[HOPSIM_NODES];
static struct { uint8_t bytes[116], sequence; size_t length; uint16_t from, to; } air[AIR];
static uint8_t sequences[HOPSIM_NODES];
static int sent, delivered, troubles, awaited[HOPSIM_NODES], is_up[HOPSIM_NODES];
static uint32_t sample_seed, trouble_seed;

static void require(int holds, const char *what) {
  if (holds) return;
  fprintf(stderr, "%s\n", what);
  exit(1);
}

static uint32_t draw(uint32_t *seed, uint32_t below) {
  *seed = *seed * 1664525u + 1013904223u;
  return (*seed >> 8) % below;
}

static float uniform(void) { return (float)draw(&sample_seed, 1u << 24) / (1 << 23) - 1; }
static int strikes(int trouble, uint32_t once_in) { return troubles & trouble && draw(&trouble_seed, once_in) == 0; }

void hopsim_port_send_payload(hopsim_state *node, const hopsim_payload *payload) {
  require(sent < AIR && payload->length <= sizeof air[0].bytes, "too much is sent");
  memcpy(air[sent].bytes, payload->bytes, payload->length);
  air[sent].length = payload->length;
  air[sent].from = node->address;
  air[sent].to = payload->destination;
  air[sent++].sequence = sequences[node->address - 1]++;
}

void hopsim_port_await(hopsim_state *node, uint16_t stage) { awaited[node->address - 1] = stage; }

/* A copy of the node meets a damaged payload, in memory that ends where that does. It must go on. */
static void meet_noise(hopsim_state node, int frame) {
  size_t length = draw(&trouble_seed, 2) ? air[frame].length : draw(&trouble_seed, 117);
  uint8_t *bytes = malloc(length + !length);
  int before = sent, waited = awaited[node.address - 1];
  memcpy(bytes, air[frame].bytes, length);
  for (int i = 0; i < 2 && length > 0; i++) bytes[draw(&trouble_seed, (uint32_t)length)] = (uint8_t)draw(&trouble_seed, 256);
  hopsim_receive_payload(&node, air[frame].from, air[frame].sequence, bytes, length);
  hopsim_combine(&node);
  hopsim_sense(&node, NULL, 0);
  for (int m = 0; m < HOPSIM_M; m++) require(isfinite(hopsim_combine(&node)[m]), "noise spoils an estimate");
  sequences[node.address - 1] = (uint8_t)(sequences[node.address - 1] - (sent - before));
  sent = before;
  awaited[node.address - 1] = waited;
  free(bytes);
}

/* As a stack does, this gives a frame for one node to no other. */
static void deliver_all(void) {
  for (; delivered < sent; delivered++) {
    for (int k = 0; k < HOPSIM_NODES; k++) {
      if (!is_up[k] || (air[delivered].to != HOPSIM_BROADCAST && air[delivered].to != k + 1)) continue;
      if (strikes(NOISE, 8)) meet_noise(nodes[k], delivered);
      do {
        hopsim_status status = hopsim_receive_payload(&nodes[k], air[delivered].from, air[delivered].sequence,
                                                      air[delivered].bytes, air[delivered].length);
        require(status != HOPSIM_NOT_FINITE, "a number that is not finite was sent");
        require(status <= HOPSIM_OUT_OF_STEP || status == HOPSIM_NOT_A_NEIGHBOUR ||
                    status == HOPSIM_MISSING_FRAGMENT, "a frame was refused");
      } while (strikes(DUPLICATES, 3));
    }
  }
}

static void sense(int k, int in_trouble) {
  static const float bad[] = {NAN, INFINITY, -INFINITY};
  float u[HOPSIM_M], d = 0.1f * uniform();
  for (int m = 0; m < HOPSIM_M; m++) d += u[m] = 1.7f * uniform();
  if (in_trouble && strikes(BAD_SAMPLES, 10)) {
    *(draw(&trouble_seed, 2) ? &d : &u[draw(&trouble_seed, HOPSIM_M)]) = bad[draw(&trouble_seed, 3)];
  }
  awaited[k] = NOT_WAITING;
  if (is_up[k]) hopsim_sense(&nodes[k], u, d);
}

/* No node that comes up here is told the iteration. The first stays, so that the count is kept. */
static void switch_power(int k, int in_trouble) {
  if (is_up[k]) {
    is_up[k] = !(k > 0 && in_trouble && strikes(REBOOTS, 80 * HOPSIM_EVERY));
  } else if (!in_trouble || strikes(ALL, 20 * HOPSIM_EVERY)) {
    is_up[k] = hopsim_start(&nodes[k], (uint16_t)(k + 1));
  }
}

static double iterate(int in_trouble) {
  double deviation = 0;
  sent = delivered = 0;
  for (int k = 0; k < HOPSIM_NODES; k++) switch_power(k, in_trouble);
  for (int k = 0; k < HOPSIM_NODES; k++) {
    sense(k, in_trouble);
    if (troubles & EARLY) deliver_all(); /* before the other nodes have sensed */
  }
  for (int stage = 0; stage <= HOPSIM_NODES; stage++) {
    deliver_all();
    for (int k = 0; k < HOPSIM_NODES; k++) {
      if (is_up[k] && awaited[k] == stage) hopsim_time_out(&nodes[k]);
      if (troubles & EARLY) deliver_all();
    }
  }
  deliver_all();
  for (int k = 0; k < HOPSIM_NODES; k++) {
    const float *estimate = is_up[k] ? hopsim_combine(&nodes[k]) : nodes[k].reported.entry;
    for (int m = 0; m < HOPSIM_M; m++) deviation += pow(estimate[m] - 1.0, 2);
  }
  require(isfinite(deviation), "an estimate is not finite");
  return deviation / HOPSIM_NODES;
}

/* Starts after some rounds. The count of rounds is set by hand, as no call reaches its very end. */
static void run(const char *name, int kinds, uint32_t first_round) {
  double steady = 0;
  troubles = kinds;
  sample_seed = trouble_seed = 1;
  for (int k = 0; k < HOPSIM_NODES; k++) {
    hopsim_start(&nodes[k], (uint16_t)(k + 1));
    if (first_round > 0) clock_move(&nodes[k], first_round, 0);
    is_up[k] = k == 0 || !strikes(LATE_BOOTS, 2);
  }
  for (int i = 0; i < ROUNDS * HOPSIM_EVERY; i++) {
    double deviation = iterate(i < TROUBLED_ROUNDS * HOPSIM_EVERY);
    if (i >= (ROUNDS - STEADY_ROUNDS) * HOPSIM_EVERY) steady += deviation / (STEADY_ROUNDS * HOPSIM_EVERY);
  }
  for (int k = 0; k < HOPSIM_NODES; k++) {
    require((uint16_t)(hopsim_iteration(&nodes[k]) - hopsim_iteration(&nodes[0]) + HOPSIM_ASYNC) <= 2 * HOPSIM_ASYNC,
            "the nodes end in different iterations");
  }
  printf("%s %.4f\n", name, 10 * log10(steady));
}

int main(void) {
  run("undisturbed", 0, 0);
  run("late-boots", LATE_BOOTS, 0);
  run("reboots", REBOOTS, 0);
  run("bad-samples", BAD_SAMPLES, 0);
  run("duplicates", DUPLICATES, 0);
  run("early-frames", EARLY, 0);
  run("noise", NOISE, 0);
  run("all", ALL, 0);
  run("all-in-an-old-network", ALL, 40000);
  run("all-as-16-bits-wrap", ALL, 0x10000 - 100);
  run("all-as-32-bits-wrap", ALL, UINT32_MAX - 100);
  run("32-bits-wrap-at-the-end", 0, UINT32_MAX - ROUNDS + STEADY_ROUNDS / 2);
  return 0;
}
