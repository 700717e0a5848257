/* Runs every node of a network in one process. Standard input has, for each iteration, a count of
 * receptions to drop, those as "sender receiver origin", and each node's d and u. */
#include <stdio.h>
#include <stdlib.h>
#include "node.c"

static hopsim_state nodes[HOPSIM_NODES];
static struct { uint8_t bytes[127]; size_t length; int sender, origin; } air[4096];
static int sent, waits[HOPSIM_NODES], drops[4096][3], drop_count;

void hopsim_port_send(hopsim_state *node, const uint8_t *frame, size_t length) {
  memcpy(air[sent].bytes, frame, length);
  air[sent].length = length;
  air[sent].sender = node->address;
  air[sent].origin = frame[10] == 0 ? frame[11] : air[sent - 1].origin;
  sent++;
  printf("frame %d", (int)length);
  for (int i = 0; i < (frame[10] == 0 ? 16 : 11); i++) printf(" %d", i == 2 ? 0 : frame[i]);
  puts("");
}

void hopsim_port_await(hopsim_state *node, uint16_t stage) { waits[node->address - 1] = stage; }

/* A copy of the node meets every cut of a frame, with a check sequence that is right again. */
static void truncate_for(hopsim_state node, const uint8_t *frame, size_t length) {
  for (size_t cut = 0; cut < length; cut++) {
    uint8_t *bytes = malloc(cut ? cut : 1);
    memcpy(bytes, frame, cut);
    if (cut > 2) put(bytes + cut - 2, check_sequence(bytes, cut - 2), 2);
    if (hopsim_receive(&node, bytes, cut)) exit(3);
    free(bytes);
  }
}

static void deliver(int frame) {
  for (int k = 0; k < HOPSIM_NODES; k++) {
    int lost = 0;
    for (int i = 0; i < drop_count; i++) lost |= drops[i][0] == air[frame].sender && drops[i][1] == k + 1 && drops[i][2] == air[frame].origin;
    if (nodes[k].iteration < 7) truncate_for(nodes[k], air[frame].bytes, air[frame].length);
    if (!lost) hopsim_receive(&nodes[k], air[frame].bytes, air[frame].length);
  }
}

int main(int count, char **arguments) {
  if (count != 2 || !freopen(arguments[1], "r", stdin)) return 2;
  for (int k = 0; k < HOPSIM_NODES; k++) hopsim_start(&nodes[k], (uint16_t)(k + 1));
  while (scanf("%d", &drop_count) == 1) {
    sent = 0;
    for (int i = 0; i < 3 * drop_count; i++) if (scanf("%d", &drops[i / 3][i % 3]) != 1) return 2;
    for (int k = 0; k < HOPSIM_NODES; k++) {
      float sample[HOPSIM_M + 1];
      for (int m = 0; m <= HOPSIM_M; m++) if (scanf("%f", &sample[m]) != 1) return 2;
      waits[k] = 0;
      hopsim_sense(&nodes[k], sample + 1, sample[0]);
    }
    for (int stage = 1, done = 0; stage <= HOPSIM_NODES + 1; stage++) {
      while (done < sent) deliver(done++);
      for (int k = 0; k < HOPSIM_NODES; k++) if (waits[k] == stage) hopsim_time_out(&nodes[k]);
    }
    for (int k = 0; k < HOPSIM_NODES; k++) {
      const float *estimate = hopsim_combine(&nodes[k]);
      for (int m = 0; m < HOPSIM_M; m++) printf("%.9g\n", estimate[m]);
    }
  }
  return 0;
}
