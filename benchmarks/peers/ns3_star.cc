// ns-3 peer: in each round, every leaf sends a sink one acknowledged IEEE 802.15.4 frame with
// unslotted CSMA-CA. Leaves hear the sink at -60 dBm, and each other too unless they are hidden.
//
//   apt-get install libns3-dev libgsl-dev
//   g++ -O2 -std=c++17 ns3_star.cc -o ns3_star \
//       -lns3-core -lns3-network -lns3-lr-wpan -lns3-spectrum -lns3-propagation -lns3-mobility
//   ./ns3_star LEAVES RETRIES JITTER_MS HIDDEN ROUNDS
//
// It prints a row of sim-radio/src/test/resources/ns3-star.csv.
#include <ns3/constant-position-mobility-model.h>
#include <ns3/core-module.h>
#include <ns3/lr-wpan-module.h>
#include <ns3/propagation-module.h>
#include <ns3/single-model-spectrum-channel.h>

#include <cstdio>
#include <set>

using namespace ns3;

static const int kPayloadBytes = 24;
static std::set<uint64_t> delivered;  // Copies of a frame share its uid.
static long attempts = 0;

static void OnData(McpsDataIndicationParams, Ptr<Packet> packet) { delivered.insert(packet->GetUid()); }
static void OnAttempt(Ptr<const Packet>) { attempts++; }

static void Send(Ptr<LrWpanNetDevice> leaf, Mac16Address sink) {
  McpsDataRequestParams request;
  request.m_srcAddrMode = request.m_dstAddrMode = SHORT_ADDR;
  request.m_dstAddr = sink;
  request.m_txOptions = TX_OPTION_ACK;
  leaf->GetMac()->McpsDataRequest(request, Create<Packet>(kPayloadBytes));
}

int main(int, char** argv) {
  int leaves = atoi(argv[1]), retries = atoi(argv[2]), rounds = atoi(argv[5]);
  double jitterMs = atof(argv[3]);
  bool hidden = atoi(argv[4]);

  auto loss = CreateObject<MatrixPropagationLossModel>();
  auto channel = CreateObject<SingleModelSpectrumChannel>();
  channel->AddPropagationLossModel(loss);
  channel->SetAttribute("MaxLossDb", DoubleValue(200));
  auto random = CreateObject<UniformRandomVariable>();

  std::vector<Ptr<MobilityModel>> places;
  Mac16Address sink;
  for (int node = 0; node <= leaves; node++) {
    auto device = CreateObject<LrWpanNetDevice>();
    Mac16Address address = Mac16Address::Allocate();
    device->SetAddress(address);
    device->SetChannel(channel);
    CreateObject<Node>()->AddDevice(device);
    places.push_back(CreateObject<ConstantPositionMobilityModel>());
    device->GetPhy()->SetMobility(places.back());
    for (int other = 0; other < (hidden ? std::min(node, 1) : node); other++) {
      loss->SetLoss(places[node], places[other], 60);
    }
    if (node == 0) {
      sink = address;
      device->GetMac()->SetMcpsDataIndicationCallback(MakeCallback(&OnData));
      continue;
    }
    device->GetMac()->SetMacMaxFrameRetries(retries);
    device->GetPhy()->TraceConnectWithoutContext("PhyTxBegin", MakeCallback(&OnAttempt));
    for (int round = 1; round <= rounds; round++) {
      Time wait = NanoSeconds(random->GetValue(0, jitterMs * 1e6));
      Simulator::Schedule(Seconds(round) + wait, &Send, device, sink);
    }
  }
  Simulator::Run();
  double frames = 1.0 * leaves * rounds;
  printf("%d,%d,%g,%s,%.4f,%.4f\n", leaves, retries, jitterMs, hidden ? "true" : "false",
         delivered.size() / frames, attempts / frames);
}
