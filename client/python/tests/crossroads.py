"""A small SUMO simulation: two roads that cross, with two lanes from the west."""

import subprocess

NODES = """<nodes>
  <node id="c" x="0" y="0" type="{kind}"/>
  <node id="w" x="-100" y="0"/> <node id="e" x="60" y="0"/>
  <node id="s" x="0" y="-100"/> <node id="n" x="0" y="60"/>
</nodes>"""
EDGES = """<edges>
  <edge id="wc" from="w" to="c" numLanes="2" speed="12" priority="2"/>
  <edge id="ce" from="c" to="e" speed="12" priority="2"/>
  <edge id="sc" from="s" to="c" speed="12" priority="1"/>
  <edge id="cn" from="c" to="n" speed="8" priority="1"/>
</edges>"""
CONNECTIONS = """<connections>
  <connection from="wc" to="ce" fromLane="0" toLane="0"/>
  <connection from="wc" to="cn" fromLane="1" toLane="0"/>
  <connection from="sc" to="ce" fromLane="0" toLane="0"/>
  <connection from="sc" to="cn" fromLane="0" toLane="0"/>
</connections>"""
RED_FOR_15_SECONDS = """<tlLogic id="c" type="static" programID="test">
  <phase duration="15" state="rrrr"/> <phase duration="99" state="ggGG"/>
</tlLogic>"""
CAR = '<vType id="car" speedDev="0" sigma="0"/>'
CONFIGURATION = """<configuration>
  <net-file value="net.xml"/> <route-files value="routes.xml"/>
  <additional-files value="more.xml"/> <tripinfo-output value="trips.xml"/> <verbose value="true"/>
</configuration>"""


def vehicle(name, edges, depart=0, inside="", more='departSpeed="max"'):
    route = f'<route edges="{edges}"/>'
    return f'<vehicle id="{name}" type="car" depart="{depart}" {more}>{route}{inside}</vehicle>'


def build(folder, kind, *traffic, options=()):
    """Returns the configuration. `kind` is SUMO's type of the junction."""
    files = {
        "nodes.xml": NODES.format(kind=kind),
        "edges.xml": EDGES,
        "connections.xml": CONNECTIONS,
        "more.xml": f"<add>{RED_FOR_15_SECONDS if kind == 'traffic_light' else ''}</add>",
        "routes.xml": f"<routes>{CAR}{''.join(traffic)}</routes>",
        "test.sumocfg": CONFIGURATION,
    }
    for name, text in files.items():
        (folder / name).write_text(text)
    command = "netconvert -n nodes.xml -e edges.xml -x connections.xml -o net.xml -X never".split()
    command += ["--offset.disable-normalization", *options]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return folder / "test.sumocfg"
