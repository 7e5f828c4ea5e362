"""Looks for costs that grow faster than the work: each feature at two sizes and two lengths."""

from collections.abc import Callable
from functools import partial

from runs import Programs, Settings, Work, print_table, quickest

SCENARIO = "scaling.toml"
AGENTS = 1000
ROUNDS = 20
FLOW: Settings = {"network.model": "flow"}
IDLE: Settings = {"protocol.name": "none"}

Feature = Callable[[int, int], Settings]
"""Settings for so many agents and rounds."""


def event(**keys: object) -> Settings:
    pairs = ", ".join(f"{key} = {value!r}" for key, value in keys.items())
    return {"event": f"[{{ {pairs} }}]"}


def fixed(settings: Settings) -> Feature:
    return lambda agents, rounds: settings


def attack(target: str, **keys: object) -> Feature:
    """Victims come back, so that a longer run has as many agents."""
    return lambda agents, rounds: event(
        kind="attack", target=target, every=10, count=agents // 1000, duration=5, **keys)


def crashes(settings: Settings) -> Feature:
    return lambda agents, rounds: settings | event(kind="crash", at=5, fraction=0.2)


def sessions(settings: Settings, **keys: object) -> Feature:
    return fixed(settings | event(kind="churn", session_mean=200, **keys))


def partition(settings: Settings, **keys: object) -> Feature:
    return lambda agents, rounds: settings | event(
        kind="partition", at=2, duration=rounds - 5, **keys)


FEATURES: dict[str, Feature] = {
    **{f"protocol `{name}`": fixed({"protocol.name": name})
       for name in ("none", "cfor-reg", "ufa-reg", "weave", "dashti", "yazicioglu", "hyparview",
                    "gossipsub")},
    **{f"topology `{kind}`": fixed({"topology.kind": kind})
       for kind in ("erdos-renyi", "ring", "path", "star", "grid", "geometric", "small-world",
                    "scale-free")},
    **{f"timing `{timing}`": fixed({"activation.timing": timing})
       for timing in ("aligned", "poisson")},
    "drift and slow agents": fixed({"activation.drift": 0.1, "activation.slow_share": 0.2}),
    "spread, jitter and loss": fixed(
        {"network.latency": "[5ms,500ms]", "network.jitter": "50ms", "network.loss": 0.1}),
    "`flow`": fixed(FLOW | {"protocol.name": "cfor-reg"}),
    "`flow`, fair sharing": fixed(FLOW | {"protocol.name": "cfor-reg", "network.sharing": "fair"}),
    **{f"attack on `{target}`": attack(target)
       for target in ("fiedler", "degree", "betweenness", "random")},
    "stale attack": attack("fiedler", staleness=5),
    "crash": crashes({}),
    "crash, late detection": crashes({"detection.delay": 5}),
    "crash, heartbeats": crashes({"detection.kind": "heartbeat"}),
    "crash, healing": crashes({"healing.addresses": 30}),
    "leave": fixed(event(kind="leave", at=5, fraction=0.2)),
    "join": fixed(event(kind="join", at=5, fraction=0.5)),
    "churn by rates": lambda agents, rounds: event(
        kind="churn", join_rate=agents / 200, leave_rate=agents / 200),
    "sessions": sessions({}),
    "Pareto sessions": sessions({}, session="pareto", session_shape=1.5),
    "partition": partition({"protocol.name": "cfor-reg"}),
    "partition along the Fiedler cut": partition({}, cut="fiedler"),
    "partition, heartbeats and healing": partition(
        {"detection.kind": "heartbeat", "healing.addresses": 30}),
    **{f"workload `{kind}`, sessions": sessions({"workload.kind": kind})
       for kind in ("broadcast", "push-sum", "w-msr")},
    "set": fixed(event(kind="set", every=5, k=10)),
}


def scaling(programs: Programs) -> None:
    def growth(small: Work, large: Work) -> list[str]:
        messages = f"{large.messages / small.messages:.1f}" if small.messages else ""
        return [f"{large.seconds / small.seconds:.1f}", messages]

    rows = []
    for name, feature in FEATURES.items():
        usual, larger, longer = (
            programs.run(feature(agents, rounds) | {"topology.nodes": agents}, rounds, SCENARIO)
            for agents, rounds in [(AGENTS, ROUNDS), (10 * AGENTS, ROUNDS), (AGENTS, 10 * ROUNDS)])
        rows.append([name, f"{usual.seconds:.2f}", *growth(usual, larger), *growth(usual, longer)])
    print_table([f"{AGENTS:,} agents, {ROUNDS} rounds", "Seconds", "10× the agents: time",
                 "messages", "10× the rounds: time", "messages"], rows)


def costs(programs: Programs) -> None:
    """Corners in which a plain implementation is quadratic."""
    small: Settings = {"topology.nodes": 200, "protocol.name": "cfor-reg", "observe.every": 1000}
    large: Settings = IDLE | {"topology.nodes": 20_000, "observe.every": 100,
                              "observe.graphml": "false"}
    hub: Settings = {"topology.kind": "star", "topology.nodes": 2000, "protocol.k": 4}
    few: Settings = IDLE | {"topology.nodes": 100}
    crowd, tenth = (few | event(kind="join", at=1, count=count) for count in (10_000, 1000))
    pairs: dict[str, tuple[Settings, Settings, int]] = {
        "a partition of 1,900 rounds ÷ none": (
            small | event(kind="partition", at=10, duration=1900), small, 2000),
        "a fifth of 20,000 agents replaced ÷ none": (
            large | event(kind="churn", session_mean=50), large, 10),
        "a hub of 2,000 agents: `flow` ÷ `delay`": (hub | FLOW, hub, 3),
        "the same on `flow` ÷ a hub of 200": (hub | FLOW, hub | FLOW | {"topology.nodes": 200}, 3),
        "10,000 joiners at once: `flow` ÷ `delay`": (crowd | FLOW, crowd, 5),
        "the same on `flow` ÷ 1,000 joiners": (crowd | FLOW, tenth | FLOW, 5),
    }
    rows = []
    for name, (settings, other, rounds) in pairs.items():
        hard, plain = quickest({"hard": partial(programs.run, settings, rounds, SCENARIO),
                                "plain": partial(programs.run, other, rounds, SCENARIO)}).values()
        rows.append([name, f"{hard.seconds / plain.seconds:.1f}"])
    print_table(["Work", "Ratio of times"], rows)
