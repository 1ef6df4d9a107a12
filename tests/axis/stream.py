"""Drives the AXI4-Stream ports of a design with cocotbext-axi.

    python stream.py FOLDER

FOLDER holds top.vhd and top.json, made from the expression (isqrt(x), x - y). The
bus models find the ports by their names alone, and the answers come from Python.
"""

import itertools
import json
import math
import os
import random
import sys
from pathlib import Path

import cocotb
from cocotb.clock import Clock
from cocotb.triggers import ClockCycles, FallingEdge, RisingEdge, Timer
from cocotbext.axi import AxiStreamBus, AxiStreamFrame, AxiStreamSink, AxiStreamSource


def signature():
    return json.loads(Path(os.environ["SIGNATURE"]).read_text())


def padded_width(field):
    return -(-field["width"] // 8) * 8


def random_beat():
    """An input word, whose padding is noise, and the output word or None for an error."""
    layout = signature()
    word = random.getrandbits(layout["s_axis_tdata_width"])
    values = []
    for field in layout["inputs"]:
        bits = word >> field["offset"] & (1 << field["width"]) - 1
        sign = bits >> field["width"] - 1 if field["signed"] else 0
        values.append(bits - (sign << field["width"]))
    x, y = values
    if x < 0:
        return word, None
    results = zip((math.isqrt(x), x - y), layout["outputs"])
    return word, sum(
        value % (1 << padded_width(field)) << field["offset"]
        for value, field in results
    )


async def start(dut):
    Clock(dut.aclk, 10, unit="ns").start(start_high=False)
    dut.aresetn.value = 0
    options = {"reset_active_level": False, "byte_lanes": 1}
    source, sink = (
        model(AxiStreamBus.from_prefix(dut, prefix), dut.aclk, dut.aresetn, **options)
        for model, prefix in ((AxiStreamSource, "s_axis"), (AxiStreamSink, "m_axis"))
    )
    await ClockCycles(dut.aclk, 2)
    dut.aresetn.value = 1
    return source, sink


async def exchange(source, sink, lengths):
    """Each packet comes out whole and in order, and each beat with its own tuser."""
    user_bits = signature()["user_bits"]
    packets = []
    for length in lengths:
        words, answers = zip(*(random_beat() for _ in range(length)))
        users = [random.getrandbits(user_bits) for _ in words]
        packets.append((answers, users))
        await source.send(AxiStreamFrame(list(words), tuser=users))
    for answers, users in packets:
        frame = await sink.recv(compact=False)
        assert [user >> 1 for user in frame.tuser] == users
        beats = zip(frame.tdata, frame.tuser)
        assert tuple(None if user & 1 else word for word, user in beats) == answers
    await ClockCycles(sink.clock, 2 * signature()["latency"] + 4)
    assert sink.empty() and sink.idle()


def pauses(chance):
    return (random.random() < chance for _ in itertools.count())


@cocotb.test(timeout_time=1, timeout_unit="ms")
@cocotb.parametrize(chances=[(0, 0), (0.5, 0), (0, 0.5), (0.3, 0.9)])
async def packets_survive_stalls(dut, chances):
    source, sink = await start(dut)
    source.set_pause_generator(pauses(chances[0]))
    sink.set_pause_generator(pauses(chances[1]))
    await exchange(source, sink, [1, 1, 2, 7, 1, 20, 3])


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def a_reset_empties_a_full_design(dut):
    source, sink = await start(dut)
    sink.pause = True
    await source.send(AxiStreamFrame([random_beat()[0] for _ in range(50)]))
    await ClockCycles(dut.aclk, 50)
    assert dut.m_axis_tvalid.value == 1
    dut.aresetn.value = 0
    await RisingEdge(dut.aclk)
    assert dut.m_axis_tvalid.value == 0 and dut.s_axis_tready.value == 0
    dut.aresetn.value = 1
    sink.pause = False
    await exchange(source, sink, [3, 2])


@cocotb.test(timeout_time=1, timeout_unit="ms")
async def no_output_follows_an_input_within_a_clock(dut):
    Clock(dut.aclk, 10, unit="ns").start(start_high=False)
    inputs = [dut.s_axis_tvalid, dut.s_axis_tlast, dut.s_axis_tdata, dut.m_axis_tready]
    outputs = [dut.s_axis_tready, dut.m_axis_tvalid, dut.m_axis_tlast]
    outputs += [dut.m_axis_tdata, dut.m_axis_tuser]
    dut.aresetn.value = 1
    for _ in range(300):
        await FallingEdge(dut.aclk)
        before = [str(port.value) for port in outputs]
        for port in inputs:
            port.value = random.getrandbits(len(port))
        await Timer(1, unit="ns")
        assert [str(port.value) for port in outputs] == before


if __name__ == "__main__":
    from cocotb_tools.check_results import get_results
    from cocotb_tools.runner import get_runner

    folder = Path(sys.argv[1]).resolve()
    runner = get_runner("ghdl")
    runner.build(sources=[folder / "top.vhd"], hdl_toplevel="top", build_dir=folder)
    results = runner.test(
        test_module="stream",
        hdl_toplevel="top",
        seed=1,
        extra_env={"SIGNATURE": str(folder / "top.json")},
    )
    count, failures = get_results(results)
    print(f"{count - failures} of {count} passed")
    sys.exit(failures > 0)
