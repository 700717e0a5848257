/* A sensor node's program, from hopsim: C99, with no allocation and no operating system.
 * In each iteration, call hopsim_sense, then a hopsim_receive function for each frame, then
 * hopsim_combine. No two calls for one node may overlap, so make none from an interrupt.
 * For the declarations alone, define HOPSIM_DECLARATIONS_ONLY and include this file. */
#include <stddef.h>
#include <stdint.h>

/* ---- The design ---- */

/* DESIGN */

/* ---- What a build may choose, alike in all of its files ---- */

#ifndef HOPSIM_PAYLOAD_ONLY
#define HOPSIM_PAYLOAD_ONLY 0 /* 1 if the stack writes the MAC header */
#endif
#ifndef HOPSIM_CHECK_SEQUENCE
#define HOPSIM_CHECK_SEQUENCE 1 /* 0 if the radio driver adds and strips it */
#endif
#ifndef HOPSIM_PAN
#define HOPSIM_PAN 0x4853
#endif
#ifndef HOPSIM_ONLY_NODE
#define HOPSIM_ONLY_NODE 0 /* an address, to hold that node's tables and no others */
#endif
#ifndef HOPSIM_EARLY
#define HOPSIM_EARLY HOPSIM_MOST_EARLY /* the messages that can wait for their iteration */
#endif
#if HOPSIM_ONLY_NODE < 0 || HOPSIM_ONLY_NODE > HOPSIM_NODES
#error "HOPSIM_ONLY_NODE must be an address from 1 to HOPSIM_NODES"
#endif

#define HOPSIM_BROADCAST 0xffffu
#define HOPSIM_BODY 114 /* the bytes of a message that fit one frame */
#define HOPSIM_FRAGMENTED (HOPSIM_LONGEST > HOPSIM_BODY)
#define HOPSIM_MARKS 4 /* async sums mark their frames from 1 to this, in turn */

/* STATE */

/* ---- The calls ---- */

/* What became of a frame. */
typedef enum {
  HOPSIM_ACCEPTED,
  /* A sound frame that could not be used: */
  HOPSIM_LATE,        /* its sync round is over */
  HOPSIM_OUT_OF_STEP, /* its sender has just started, and does not know the iteration yet */
  HOPSIM_NO_ROOM,     /* it is early, and HOPSIM_EARLY others are waiting */
  /* One that this design would not send to this node: */
  HOPSIM_BAD_LENGTH,
  HOPSIM_BAD_CHECK_SEQUENCE,
  HOPSIM_BAD_MAC_HEADER,   /* not a data frame with short addresses */
  HOPSIM_OTHER_PAN,
  HOPSIM_OTHER_PROTOCOL,   /* the payload's first byte is not hopsim's */
  HOPSIM_NOT_A_NEIGHBOUR,
  HOPSIM_MISSING_FRAGMENT, /* the one before it did not arrive */
  HOPSIM_BAD_MESSAGE,      /* an origin, iteration, hop count, plan or mark that cannot be */
  HOPSIM_NOT_FINITE,
  HOPSIM_NOT_STARTED
} hopsim_status;

/* Returns 0 if this build has no tables for the address, which counts from 1, or if on an AVR they
 * go beyond the first 64 kB of flash. HOPSIM_ONLY_NODE mends that. */
int hopsim_start(hopsim_state *node, uint16_t address);
/* For a node that has been away, or has just been started in a running network: the next
 * hopsim_sense starts this iteration. Without it, the node learns that from the frames it hears. */
void hopsim_resume(hopsim_state *node, uint32_t iteration);
/* Starts an iteration. There is no sample if u is NULL, or if any of its numbers is not finite. */
void hopsim_sense(hopsim_state *node, const float *u, float d);
/* Takes what follows the MAC header. The sequence number is the MAC's, and matters only if
 * HOPSIM_FRAGMENTED. */
hopsim_status hopsim_receive_payload(hopsim_state *node, uint16_t sender, uint8_t sequence,
                                     const uint8_t *payload, size_t length);
/* Takes a whole IEEE 802.15.4 frame. */
hopsim_status hopsim_receive_frame(hopsim_state *node, const uint8_t *frame, size_t length);
/* The same, but returns only whether the frame is sound. */
int hopsim_receive(hopsim_state *node, const uint8_t *frame, size_t length);
/* Ends the wait that hopsim_port_await began. */
void hopsim_time_out(hopsim_state *node);
/* Ends the iteration, and returns the node's estimate. */
const float *hopsim_combine(hopsim_state *node);

/* The present iteration. If the node has taken it from frames, only its low 16 bits are sure. */
uint32_t hopsim_iteration(const hopsim_state *node);
/* How often the MAC is to send a frame for one neighbour again, until it is acknowledged. */
uint8_t hopsim_retries(const hopsim_state *node);
/* The plan that the node runs: 0, or under repair a stand-in. */
uint8_t hopsim_plan(const hopsim_state *node);
/* Whether the radio is to listen in this round's control cells even if no bell rings. */
int hopsim_attends(const hopsim_state *node);

/* ---- What a port supplies ---- */

typedef enum {
  HOPSIM_DATA,
  HOPSIM_CALL,  /* a control frame, for which a MAC with slots first rings the bell */
  HOPSIM_ANSWER /* a control frame for neighbours that are awake anyway */
} hopsim_traffic;

typedef struct {
  const uint8_t *bytes;
  size_t length;
  uint16_t destination; /* a neighbour's address, or HOPSIM_BROADCAST */
  hopsim_traffic traffic;
} hopsim_payload;

/* Queues a copy, and returns before anyone receives it. A broadcast that the design repeats comes
 * here once for each time. */
#if HOPSIM_PAYLOAD_ONLY
void hopsim_port_send_payload(hopsim_state *node, const hopsim_payload *payload);
#else
void hopsim_port_send(hopsim_state *node, const uint8_t *frame, size_t length);
#endif
/* Has hopsim_time_out called once the stages before this one are over, in place of any earlier
 * wait. Stage 0 follows the control stage. Only sync sums and repair need it. */
void hopsim_port_await(hopsim_state *node, uint16_t stage);
