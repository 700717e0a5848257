/* Runs a network in which one node is away for a while, and prints how far the estimates end from
 * those of an undisturbed run on the same samples, at the worst of many such outages. */
#include <stdio.h>
#include "node.c"

enum { ITERATIONS = 900, LATE_START = 40000 };
enum { RESUMES, PAUSES, REBOOTS, REBOOTS_AND_RESUMES, WAYS };
enum { BEFORE_SENSING, BEFORE_RECEIVING, BEFORE_COMBINING, POINTS };

typedef struct { int node, way, point; uint32_t first, leaves, returns; } outage;

static hopsim_state nodes[HOPSIM_NODES];
static struct { uint8_t bytes[127]; size_t length; } air[4096];
static int sent, waits[HOPSIM_NODES];
static uint32_t seed;

void hopsim_port_send(hopsim_state *node, const uint8_t *frame, size_t length) {
  (void)node;
  memcpy(air[sent].bytes, frame, length);
  air[sent++].length = length;
}

void hopsim_port_await(hopsim_state *node, uint16_t stage) { waits[node->address - 1] = stage; }

static float uniform(void) {
  seed = seed * 1664525u + 1013904223u;
  return (float)(seed >> 8) / (1 << 23) - 1;
}

static int is_up(const outage *away, int k, uint32_t iteration, int point) {
  if (k != away->node || iteration < away->leaves || iteration >= away->returns) return 1;
  return iteration == away->leaves && point < away->point;
}

static void sense(const outage *away, int k, uint32_t iteration) {
  float u[HOPSIM_M], d = 0.1f * uniform();
  for (int m = 0; m < HOPSIM_M; m++) d += u[m] = 1.7f * uniform();
  waits[k] = 0;
  if (k == away->node && iteration == away->returns) {
    if (away->way == REBOOTS || away->way == REBOOTS_AND_RESUMES) hopsim_start(&nodes[k], (uint16_t)(k + 1));
    if (away->way == RESUMES || away->way == REBOOTS_AND_RESUMES) hopsim_resume(&nodes[k], iteration);
  }
  if (is_up(away, k, iteration, BEFORE_SENSING)) hopsim_sense(&nodes[k], u, d);
}

static void run(const outage *away) {
  seed = 1;
  for (int k = 0; k < HOPSIM_NODES; k++) {
    hopsim_start(&nodes[k], (uint16_t)(k + 1));
    hopsim_resume(&nodes[k], away->first);
  }
  for (uint32_t iteration = away->first; iteration < away->first + ITERATIONS; iteration++) {
    sent = 0;
    for (int k = 0; k < HOPSIM_NODES; k++) sense(away, k, iteration);
    for (int stage = 1, done = 0; stage <= HOPSIM_NODES + 1; stage++) {
      for (; done < sent; done++)
        for (int k = 0; k < HOPSIM_NODES; k++)
          if (is_up(away, k, iteration, BEFORE_RECEIVING)) hopsim_receive(&nodes[k], air[done].bytes, air[done].length);
      for (int k = 0; k < HOPSIM_NODES; k++)
        if (waits[k] == stage && is_up(away, k, iteration, BEFORE_RECEIVING)) hopsim_time_out(&nodes[k]);
    }
    for (int k = 0; k < HOPSIM_NODES; k++)
      if (is_up(away, k, iteration, BEFORE_COMBINING)) hopsim_combine(&nodes[k]);
  }
}

static float distance_after(const outage *away, const hopsim_state *undisturbed) {
  float worst = 0;
  run(away);
  for (int k = 0; k < HOPSIM_NODES; k++)
    for (int m = 0; m < HOPSIM_M; m++) {
      float distance = fabsf(nodes[k].reported.entry[m] - undisturbed[k].reported.entry[m]);
      if (!(distance <= worst)) worst = isnan(distance) ? INFINITY : distance;
    }
  return worst;
}

int main(void) {
  static hopsim_state undisturbed[HOPSIM_NODES];
  static const uint32_t firsts[] = {1, LATE_START}, departures[] = {0, 1, 10}, lengths[] = {1, 2, 3, 4, 5, 13, 290};
  int count = 0;
  for (int f = 0; f < 2; f++) {
    outage none = {-1, 0, 0, firsts[f], 0, 0};
    run(&none);
    memcpy(undisturbed, nodes, sizeof nodes);
    for (int way = 0; way < WAYS; way++) {
      float worst = 0;
      for (int d = 0; d < 3; d++)
        for (int l = 0; l < 7; l++, count++) {
          uint32_t leaves = firsts[f] + departures[d];
          outage away = {count % HOPSIM_NODES, way, (d + l) % POINTS, firsts[f], leaves, leaves + lengths[l]};
          /* One iteration is within what async clocks may differ by, so the node keeps its own rounds. */
          if (HOPSIM_ASYNC && HOPSIM_EVERY > 1 && way == PAUSES && lengths[l] - (away.point > 0) == 1) continue;
          worst = fmaxf(worst, distance_after(&away, undisturbed));
        }
      printf("%.3g\n", worst);
    }
  }
  return 0;
}
