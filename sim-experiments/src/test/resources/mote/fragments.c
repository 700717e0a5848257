/* Two messages of three fragments, each sent twice under a new sequence number, as a stack does.
 * Whichever frames are lost, the receiver must hold one of the messages whole, or none. Prints the
 * pattern of arrivals after which it does not. */
#define HOPSIM_PAYLOAD_ONLY 1
#include <stdio.h>
#include "node.c"

enum { MESSAGES = 2, FRAGMENTS = 3, COPIES = 2, FRAMES = MESSAGES * FRAGMENTS * COPIES };

static struct { uint8_t bytes[116]; size_t length; } air[FRAMES];
static int sent;

void hopsim_port_send_payload(hopsim_state *node, const hopsim_payload *payload) {
  if (node->address != 1) return;
  memcpy(air[sent].bytes, payload->bytes, payload->length);
  air[sent++].length = payload->length;
}

/* Returns whether a copy of each of a message's fragments has arrived. */
static int has_arrived(unsigned arrivals, int message) {
  for (int fragment = 0; fragment < FRAGMENTS; fragment++) {
    if ((arrivals >> (message * FRAGMENTS + fragment) * COPIES) % (1u << COPIES) == 0) return 0;
  }
  return 1;
}

int main(void) {
  static hopsim_state sender, receiver;
  float u[HOPSIM_M];
  for (int m = 0; m < HOPSIM_M; m++) u[m] = 1;
  hopsim_start(&sender, 1);
  for (int message = 0; message < MESSAGES; message++) {
    hopsim_sense(&sender, u, (float)(1 + message));
    hopsim_combine(&sender);
  }
  for (unsigned arrivals = 0; arrivals < 1u << FRAMES; arrivals++) {
    int newest = has_arrived(arrivals, 1) ? 2 : has_arrived(arrivals, 0);
    const hopsim_slot *slot;
    hopsim_start(&receiver, 2);
    hopsim_resume(&receiver, 2);
    hopsim_sense(&receiver, NULL, 0);
    for (uint8_t frame = 0; frame < FRAMES; frame++) {
      if (arrivals >> frame & 1) hopsim_receive_payload(&receiver, 1, frame, air[frame].bytes, air[frame].length);
    }
    /* In each message all entries are equal. */
    slot = &receiver.slot[table_find_row(&receiver, 1)];
    if (slot->mark != (newest ? tree_mark_of((uint32_t)newest) : 0) ||
        slot->value.entry[0] != slot->value.entry[HOPSIM_M - 1]) {
      printf("%03x\n", arrivals);
    }
  }
  return sent != FRAMES;
}
