/* The least that a port can be, to show what the program itself takes of a mote. */
#define HOPSIM_DECLARATIONS_ONLY
#include "node.c"

static hopsim_state node;
static volatile uint8_t radio; /* stands for the hardware, so that nothing is optimised away */

#if HOPSIM_PAYLOAD_ONLY
void hopsim_port_send_payload(hopsim_state *sender, const hopsim_payload *payload) {
  radio = (uint8_t)(payload->bytes[0] + hopsim_retries(sender));
}
#else
void hopsim_port_send(hopsim_state *sender, const uint8_t *frame, size_t length) {
  radio = (uint8_t)(frame[length - 1] + hopsim_retries(sender));
}
#endif

void hopsim_port_await(hopsim_state *waiter, uint16_t stage) {
  (void)waiter;
  radio = (uint8_t)stage;
}

int main(void) {
  float u[HOPSIM_M] = {0};
  uint8_t bytes[1] = {0};
  hopsim_start(&node, radio);
  hopsim_resume(&node, radio);
  for (;;) {
    hopsim_sense(&node, u, 0);
#if HOPSIM_PAYLOAD_ONLY
    hopsim_receive_payload(&node, radio, radio, bytes, radio);
#else
    hopsim_receive_frame(&node, bytes, radio);
#endif
#ifdef HOPSIM_SLOTFRAME
    {
      hopsim_cell cell;
      if (hopsim_cell_at(&node, (hopsim_cell_list)radio, radio, &cell)) radio = cell.task;
    }
#endif
    hopsim_time_out(&node);
    u[0] = *hopsim_combine(&node);
  }
}
