#!/usr/bin/env python3
"""An adaptor for version 1 of the wire protocol, with a toy in place of an on-board.

    python3 adaptor.py PORT

It carries every interface on one connection, with either clock. The toy asks for a driver's id, registers with a
radio network, shows what it hears from a loop, turns an STM away, and brakes at the first balise. To connect a real
unit, replace the class Toy.
"""

import json
import select
import socket
import sys
import time

PROTOCOL = 1
ON, OFF = 1, 2
NETWORK = 0x123456


def pack(number, *variables):
    """A test message in hex, from its variables as (value, bits)."""
    body = "".join(format(value, f"0{bits}b") for value, bits in variables)
    length = (20 + len(body) + 7) // 8
    return format(int(f"{number:08b}{length:012b}{body}".ljust(length * 8, "1"), 2), f"0{length * 2}X")


def field(message, start, bits):
    """The variable that begins `start` bits after the header of a test message."""
    return int(message, 16) >> (len(message) * 4 - 20 - start - bits) & (2**bits - 1)


class Toy:
    def __init__(self, emit):
        self.emit = emit
        self.powered = False

    def take(self, signal):
        port = signal["port"]
        if port == "SIM":
            self.simulation(signal["bytes"])
        elif not self.powered:
            return
        elif port == "BTM":
            self.brake(ON)
            self.show(plainTexts=[f"Balise of {len(signal['bytes']) // 2} bytes"])
        elif port == "LTM":
            self.show(plainTexts=[f"Loop {signal['spreadingCode']}"] if "bytes" in signal else [])
        elif port == "RTM" and signal["primitive"] == "SA-REGISTRATION.Indication":
            self.show(symbols=["MO13", "ST03"])
        elif port == "STM" and signal["event"] == "connect":
            self.emit("STM", event="disconnect", stm=signal["stm"], function=signal["function"])
        elif port == "DMI" and signal["input"].get("window") == "Driver ID":
            self.show(window="Default", plainTexts=[f"Driver {signal['input'].get('value')}"])

    def simulation(self, message):
        number, stamp, order = int(message[:2], 16), field(message, 0, 32), field(message, 32, 2)
        if number <= 3:
            self.emit("SIM", bytes=pack(4, (stamp, 32), (number, 8)))
        if number == 1 and order == ON:
            self.brake(ON)
        elif number == 2 and self.powered != (order == ON):
            self.powered = order == ON
            self.brake(OFF if self.powered else ON)
            if self.powered:
                self.show(window="Driver ID", symbols=["MO13"])
                self.emit("RTM", primitive="SA-REGISTRATION.Request", peer=NETWORK)
            else:
                self.show(window=None, symbols=[], plainTexts=[])

    def brake(self, order):
        self.emit("TIU-2", bytes=pack(22, (OFF, 2), (order, 2)))

    def show(self, **changes):
        self.emit("DMI", changes=changes)


class Run:
    """One connection of the lab, with a unit of its own."""

    def __init__(self, connection):
        self.connection = connection
        self.unit = Toy(self.emit)
        self.lock_step = False
        self.interfaces = []
        self.waiting = []
        self.outputs = []
        self.start = time.monotonic()

    def say(self, kind, **fields):
        self.connection.sendall(json.dumps({"type": kind, **fields}).encode() + b"\n")

    def emit(self, port, **fields):
        if port in self.interfaces:
            self.say("signal", port=port, **fields)
            self.outputs.append(port)

    def hear(self, message):
        kind = message["type"]
        if kind == "hello":
            if message["protocol"] != PROTOCOL:
                raise ValueError(f"this adaptor speaks version {PROTOCOL}")
            self.lock_step = message["clock"] == "lock-step"
            self.interfaces = message["interfaces"]
            self.say("hello", protocol=PROTOCOL, simulated=True)
        elif kind == "signal":
            if message["port"] == "SIM" and message["bytes"].startswith("01"):
                self.start = time.monotonic()
            self.waiting.append(message)
        elif kind == "ping":
            self.start = min(self.start, time.monotonic() - message["time"] / 1000)
            self.say("pong")
        elif kind == "step":
            if message["inputs"] != [signal["port"] for signal in self.waiting]:
                raise ValueError("this adaptor needs every interface on its one connection")
            self.deliver(message["time"])
            self.say("done", time=message["time"], outputs=self.outputs)

    def deliver(self, now):
        """Gives the unit every signal that is due."""
        due = [signal for signal in self.waiting if signal.get("time", 0) <= now]
        self.waiting = [signal for signal in self.waiting if signal.get("time", 0) > now]
        self.outputs = []
        for signal in due:
            self.unit.take(signal)

    def serve(self):
        rest = b""
        while True:
            if select.select([self.connection], [], [], 0.005)[0]:
                chunk = self.connection.recv(65536)
                if not chunk:
                    return
                *lines, rest = (rest + chunk).split(b"\n")
                for line in filter(bytes.strip, lines):
                    try:
                        self.hear(json.loads(line))
                    except (KeyError, ValueError) as error:
                        return self.say("error", message=str(error))
            if not self.lock_step:
                self.deliver((time.monotonic() - self.start) * 1000)


def main():
    if len(sys.argv) != 2 or not sys.argv[1].isdigit():
        sys.exit(__doc__)
    with socket.create_server(("127.0.0.1", int(sys.argv[1]))) as server:
        print("The adaptor is ready.", flush=True)
        while True:
            connection, _ = server.accept()
            with connection:
                connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                try:
                    Run(connection).serve()
                except ConnectionError as error:
                    print(f"The lab has gone: {error}", flush=True)


if __name__ == "__main__":
    main()
