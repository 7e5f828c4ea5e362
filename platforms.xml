<?xml version="1.0"?>
<!DOCTYPE platform SYSTEM "https://simgrid.org/simgrid.dtd">
<!-- Four sites of 64 hosts, joined by wide-area links. Each host has 100 Mbps each way to its
     site. The latencies are round figures of the right size for one way, not measurements. -->
<platform version="4.1">
  <zone id="world" routing="Full">
    <cluster id="europe" prefix="europe-" suffix="" radical="0-63" speed="1Gf"
             bw="100Mbps" lat="500us" router_id="europe-router"/>
    <cluster id="america" prefix="america-" suffix="" radical="0-63" speed="1Gf"
             bw="100Mbps" lat="500us" router_id="america-router"/>
    <cluster id="asia" prefix="asia-" suffix="" radical="0-63" speed="1Gf"
             bw="100Mbps" lat="500us" router_id="asia-router"/>
    <cluster id="oceania" prefix="oceania-" suffix="" radical="0-63" speed="1Gf"
             bw="100Mbps" lat="500us" router_id="oceania-router"/>

    <link id="europe-america" bandwidth="1Gbps" latency="40ms" sharing_policy="SPLITDUPLEX"/>
    <link id="europe-asia" bandwidth="1Gbps" latency="90ms" sharing_policy="SPLITDUPLEX"/>
    <link id="europe-oceania" bandwidth="1Gbps" latency="140ms" sharing_policy="SPLITDUPLEX"/>
    <link id="america-asia" bandwidth="1Gbps" latency="75ms" sharing_policy="SPLITDUPLEX"/>
    <link id="america-oceania" bandwidth="1Gbps" latency="100ms" sharing_policy="SPLITDUPLEX"/>
    <link id="asia-oceania" bandwidth="1Gbps" latency="55ms" sharing_policy="SPLITDUPLEX"/>

    <zoneRoute src="europe" dst="america" gw_src="europe-router" gw_dst="america-router">
      <link_ctn id="europe-america" direction="UP"/>
    </zoneRoute>
    <zoneRoute src="europe" dst="asia" gw_src="europe-router" gw_dst="asia-router">
      <link_ctn id="europe-asia" direction="UP"/>
    </zoneRoute>
    <zoneRoute src="europe" dst="oceania" gw_src="europe-router" gw_dst="oceania-router">
      <link_ctn id="europe-oceania" direction="UP"/>
    </zoneRoute>
    <zoneRoute src="america" dst="asia" gw_src="america-router" gw_dst="asia-router">
      <link_ctn id="america-asia" direction="UP"/>
    </zoneRoute>
    <zoneRoute src="america" dst="oceania" gw_src="america-router" gw_dst="oceania-router">
      <link_ctn id="america-oceania" direction="UP"/>
    </zoneRoute>
    <zoneRoute src="asia" dst="oceania" gw_src="asia-router" gw_dst="oceania-router">
      <link_ctn id="asia-oceania" direction="UP"/>
    </zoneRoute>
  </zone>
</platform>
