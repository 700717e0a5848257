/* Checks single calls, on two linked nodes of ATC with halves. Prints the line of any that fails. */
#define HOPSIM_PAN 0x1234
#define HOPSIM_CHECK_SEQUENCE 0
#include <stdio.h>
#include "node.c"

#define CHECK(holds) ((holds) ? 0 : printf("line %d\n", __LINE__))

static hopsim_state first, second;
static uint8_t last[127];
static size_t last_length;

void hopsim_port_send(hopsim_state *node, const uint8_t *frame, size_t length) {
  if (node == &first) memcpy(last, frame, last_length = length);
}

static hopsim_status changed(size_t at, uint8_t byte) {
  uint8_t frame[sizeof last];
  memcpy(frame, last, sizeof last);
  frame[at] = byte;
  return hopsim_receive_frame(&second, frame, last_length);
}

static void check_refusals(void) {
  const float u[HOPSIM_M] = {1};
  CHECK(!hopsim_start(&second, HOPSIM_NODES + 1));
  hopsim_start(&first, 1);
  hopsim_sense(&first, u, 1);
  hopsim_sense(&second, u, 1);
  CHECK(hopsim_receive_frame(&second, last, last_length) == HOPSIM_NOT_STARTED);
  hopsim_start(&second, 2);
  hopsim_sense(&second, u, 1);
  CHECK(last_length == 9 + 2 + 5 + 2 * HOPSIM_M && last[3] == 0x34 && last[4] == 0x12);
  CHECK(hopsim_receive_frame(&second, last, last_length) == HOPSIM_ACCEPTED);
  CHECK(hopsim_receive_frame(&second, last, last_length - 1) == HOPSIM_BAD_LENGTH);
  CHECK(changed(0, 0x40) == HOPSIM_BAD_MAC_HEADER);
  CHECK(changed(3, 0) == HOPSIM_OTHER_PAN);
  CHECK(changed(7, 9) == HOPSIM_NOT_A_NEIGHBOUR);
  CHECK(changed(9, 0x41) == HOPSIM_OTHER_PROTOCOL);
  CHECK(changed(11, 0) == HOPSIM_BAD_MESSAGE);
  CHECK(changed(17, 0x7e) == HOPSIM_NOT_FINITE);
  hopsim_combine(&second);
  CHECK(hopsim_receive_frame(&second, last, last_length) == HOPSIM_LATE);
  hopsim_resume(&second, 50000);
  CHECK(hopsim_receive_frame(&second, last, last_length) == HOPSIM_OUT_OF_STEP);
}

/* Two counts that are exactly half a lap apart must come together too. */
static void check_opposite_counts(void) {
  hopsim_resume(&first, 100000);
  hopsim_resume(&second, 100000 - 0x8000);
  hopsim_sense(&first, NULL, 0);
  hopsim_sense(&second, NULL, 0);
  CHECK(hopsim_receive_frame(&second, last, last_length) == HOPSIM_ACCEPTED);
  CHECK(hopsim_iteration(&second) == 100000);
}

static uint32_t half_of(float value) {
  uint8_t bytes[2];
  entry_put(bytes, value);
  return get(bytes, 2);
}

/* Every half against its definition, and the ties between them. */
static void check_halves(void) {
  float below = 0;
  for (uint32_t half = 1; half < 0x7c00; half++) {
    uint8_t bytes[2] = {(uint8_t)half, (uint8_t)(half >> 8)};
    float value = half < 1024 ? ldexpf((float)half, -24) : ldexpf((float)(1024 + half % 1024), (int)(half / 1024) - 25);
    float tie = (below + value) / 2;
    CHECK(entry_get(bytes) == value && half_of(value) == half && half_of(-value) == half + 0x8000);
    CHECK(half_of(tie) == half - half % 2);
    CHECK(half_of(nextafterf(tie, 0)) == half - 1 && half_of(nextafterf(tie, value)) == half);
    below = value;
  }
  CHECK(half_of(3e38f) == 0x7bff && half_of(-1e-30f) == 0);
}

int main(void) {
  check_refusals();
  check_opposite_counts();
  check_halves();
  return 0;
}
