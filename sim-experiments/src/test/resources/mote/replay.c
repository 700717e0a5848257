/* Runs a whole network through what happened in one trial of the simulator. The script has the
 * samples, and says who decoded which message when. The messages themselves are the nodes' own.
 * It prints in hex: "F" and each frame, "E" and each estimate, "S" and the deepest stack, and "X"
 * for a fault. */
#include "node.c"
#include "board.h"

enum { END, RESUME, SENSE, SENSE_NOTHING, DATA, HELLO, TIME_OUT, COMBINE };
static const uint8_t script[] HOPSIM_ROM = {
#include "script.h"
    END};

enum { FRAME_BYTES = 13 + WIRE_LONGEST_BODY, FRAGMENT_AT = 10, ORIGIN_AT = 11, ITERATION_AT = 13, HOPS_AT = 15 };
typedef struct { uint8_t length, bytes[FRAME_BYTES]; } frame;

static hopsim_state nodes[HOPSIM_NODES];
static frame air[AIR]; /* the latest frames */
static uint32_t frames_sent, frames_printed;
static const uint8_t *next = script;
static uint16_t deepest;

/* Fills the free stack with a pattern, and sees how much of it a call overwrites. */
#ifdef BOARD_STACK_POINTER
enum { PAINTED = 640, PAINT = 0xa5 };
#define MEASURED(call) do { \
    volatile uint8_t *top, *at; \
    BOARD_STACK_POINTER(top); \
    for (at = top - PAINTED; at < top; at++) *at = PAINT; \
    call; \
    for (at = top - PAINTED; at < top && *at == PAINT;) at++; \
    if (top - at > (int)deepest) deepest = (uint16_t)(top - at); \
  } while (0)
/* A port in a file of its own would not have the program's calls inlined either. */
#define OUT_OF_LINE(function) (*(__typeof__(function) *volatile *)&(__typeof__(function) *volatile){function})
#else
#define MEASURED(call) call
#define OUT_OF_LINE(function) function
#endif

void hopsim_port_send(hopsim_state *node, const uint8_t *bytes, size_t length) {
  frame *copy = &air[frames_sent++ % AIR];
  (void)node;
  copy->length = (uint8_t)length;
  memcpy(copy->bytes, bytes, length);
}

void hopsim_port_await(hopsim_state *node, uint16_t stage) {
  (void)node;
  (void)stage;
}

static void print(char kind, const void *bytes, size_t length) {
  board_put(kind);
  board_put(' ');
  for (const uint8_t *at = bytes; length > 0; length--, at++) {
    board_put("0123456789abcdef"[*at >> 4]);
    board_put("0123456789abcdef"[*at & 15]);
  }
  board_put('\n');
}

static uint32_t read_script(int bytes) {
  uint8_t copy[4];
  for (int i = 0; i < bytes; i++) HOPSIM_READ(copy[i], next[i]);
  next += bytes;
  return get(copy, bytes);
}

static void sense(hopsim_state *node) {
  float u[HOPSIM_M], d = float_of(read_script(4));
  for (int m = 0; m < HOPSIM_M; m++) u[m] = float_of(read_script(4));
  MEASURED(OUT_OF_LINE(hopsim_sense)(node, u, d));
}

static void receive(hopsim_state *node, const frame *heard) {
  hopsim_status status;
  MEASURED(status = OUT_OF_LINE(hopsim_receive_frame)(node, heard->bytes, heard->length));
  if (status != HOPSIM_ACCEPTED) print('X', &status, 1);
}

/* Finds the last copy of a message's first fragment, and hands over that and the others. */
static void deliver(hopsim_state *node, int is_hello) {
  uint32_t sender = read_script(1), origin = read_script(1), iteration = read_script(1);
  for (uint32_t at = frames_sent; at-- > 0 && frames_sent - at <= AIR;) {
    const uint8_t *bytes = air[at % AIR].bytes;
    if (bytes[7] != sender || bytes[FRAGMENT_AT] != 0 || bytes[ORIGIN_AT] != origin ||
        bytes[ITERATION_AT] != iteration || (bytes[HOPS_AT] == 0) != is_hello) continue;
    do {
      receive(node, &air[at++ % AIR]);
    } while (at < frames_sent && air[at % AIR].bytes[FRAGMENT_AT] > 0);
    return;
  }
  print('X', &sender, 4);
}

int main(void) {
  for (uint16_t k = 0; k < HOPSIM_NODES; k++) {
    hopsim_start(&nodes[k], (uint16_t)(k + 1));
    hopsim_resume(&nodes[k], 1);
  }
  for (uint32_t event = read_script(1); event != END; event = read_script(1)) {
    hopsim_state *node = &nodes[read_script(1) - 1];
    const float *estimate;
    switch (event) {
      case RESUME: hopsim_resume(node, read_script(4)); break;
      case SENSE: sense(node); break;
      case SENSE_NOTHING: hopsim_sense(node, NULL, 0); break;
      case TIME_OUT: MEASURED(OUT_OF_LINE(hopsim_time_out)(node)); break;
      case COMBINE:
        MEASURED(estimate = OUT_OF_LINE(hopsim_combine)(node));
        for (int m = 0; m < HOPSIM_M; m++) print('E', &estimate[m], sizeof(float));
        break;
      default: deliver(node, event == HELLO);
    }
    for (; frames_printed < frames_sent; frames_printed++) {
      print('F', air[frames_printed % AIR].bytes, air[frames_printed % AIR].length);
    }
  }
  print('S', &deepest, sizeof deepest);
  board_stop();
  return 0;
}
