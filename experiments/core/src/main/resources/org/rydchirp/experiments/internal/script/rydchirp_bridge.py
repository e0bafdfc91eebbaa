"""Runs a user's estimator for rydchirp. The class Exchange describes the files and commands."""
import copy
import functools
import linecache
import numbers
import os
import pathlib
import queue
import random
import shutil
import signal
import struct
import sys
import threading
import traceback
import types

REAL, WHOLE, FLAG, TEXT, FILE = range(5)
FOLDER = os.environ.pop("RYDCHIRP_EXCHANGE")
DONE = ("\n" + os.environ.pop("RYDCHIRP_DONE") + "\n").encode()


class Refusal(Exception):
    """The script breaks a rule of the exchange, so a traceback would not help."""


def read_items(name):
    with open(os.path.join(FOLDER, name), "rb") as file:
        def integer():
            return struct.unpack("<i", file.read(4))[0]

        def text():
            return file.read(integer()).decode()

        def value(kind):
            if kind >= TEXT:
                return (str, pathlib.Path)[kind - TEXT](text())
            return (float, int, bool)[kind](struct.unpack("<d", file.read(8))[0])

        items = {}
        for _ in range(integer()):
            key, kind, count = text(), integer(), integer()
            items[key] = value(kind) if count < 0 else [value(kind) for _ in range(count)]
        return items


def kind_of(value):
    if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):
        return FLAG
    for kind, base in ((WHOLE, numbers.Integral), (REAL, numbers.Real), (TEXT, str), (FILE, os.PathLike)):
        if isinstance(value, base):
            return kind
    return None


def encoded(items):
    def text(value):
        data = str(value).encode(errors="replace")
        return struct.pack("<i", len(data)) + data

    parts = [struct.pack("<i", len(items))]
    for key, value in items.items():
        value = value.tolist() if hasattr(value, "tolist") else value
        listed = isinstance(value, (list, tuple))
        values = value if listed else [value]
        kinds = {kind_of(each) for each in values} or {REAL}
        kind = REAL if kinds == {REAL, WHOLE} else kinds.pop() if len(kinds) == 1 else None
        if kind is None:
            raise Refusal(f"{key} is {value!r:.60}; it must be a number, True or False, a text, or a list of one kind")
        parts += [text(key), struct.pack("<ii", kind, len(values) if listed else -1)]
        parts += [text(each) if kind >= TEXT else struct.pack("<d", each) for each in values]
    return b"".join(parts)


def traces(name, shape):
    return sys.modules["numpy"].fromfile(os.path.join(FOLDER, name), "<f8").reshape(shape)


class Measurement:
    """One burst, with all that an estimator may know about it."""

    def __init__(self, setup, seed):
        vars(self).update(setup)
        self.options = copy.deepcopy(self.options)
        self.whitened = traces("whitened.bin", self.shape)
        self.seed = seed
        self.diagnostics = {}
        self.warnings = []

    @functools.cached_property
    def volts(self):
        return traces("volts.bin", self.shape)

    def __getitem__(self, name):
        return getattr(self, name)


class Script:
    def __init__(self):
        try:
            import numpy.random
        except ImportError as error:
            raise Refusal(f"{sys.executable} has no working NumPy ({error}). Install it with "
                          f"'{sys.executable} -m pip install numpy', or name another Python with --python") from None
        self.numpy = numpy
        given = read_items("load.bin")
        self.path = given.pop("file")
        self.module = self.execute(given.pop("text"), given.pop("helpers"))
        self.setup = self.setup_of(given) if "shape" in given else None

    def execute(self, text, helpers):
        """The text that was fingerprinted, with fresh globals, so that no table of another setup is left."""
        sys.path[0] = os.path.dirname(self.path)
        for name, module in list(sys.modules.items()):
            if vars(module).get("__file__") in helpers if isinstance(module, types.ModuleType) else False:
                del sys.modules[name]
        linecache.cache[self.path] = (len(text), None, text.splitlines(True), self.path)
        module = sys.modules["rydchirp_script"] = types.ModuleType("rydchirp_script")
        module.__file__ = self.path
        sys.argv = [self.path]
        exec(compile(text, self.path, "exec"), vars(module))
        if not callable(getattr(module, "estimate", None)):
            raise Refusal("it has no function estimate(measurement). 'rydchirp new python-estimator NAME' writes one")
        return module

    def setup_of(self, given):
        setup = {key: value for key, value in given.items() if "." not in key}
        setup["options"] = {key.split(".", 1)[1]: value for key, value in given.items() if "." in key}
        for key in ("shape", "range", "velocity"):
            setup[key] = tuple(setup[key])
        setup["targets"] = setup["targets"][0] if setup["targets"] else None
        setup["gain"] = traces("gain.bin", setup["shape"]) if setup.pop("has_gain") else None
        for key in ("gain", "rates", "starts", "offsets"):
            if setup[key] is not None:
                setup[key] = self.numpy.asarray(setup[key])
                # Later trials see the same array.
                setup[key].flags.writeable = False
        return setup

    def describe(self):
        options = getattr(self.module, "OPTIONS", {})
        if not isinstance(options, dict):
            raise Refusal('OPTIONS must be a dict of defaults, such as {"padding": 16}')
        return {
            "description": (self.module.__doc__ or "").strip().split("\n")[0],
            "version": f"Python {sys.version.split()[0]}, NumPy {self.numpy.__version__}",
            **{key: getattr(self.module, key) for key in ("COHERENT", "RECEIVERS") if hasattr(self.module, key)},
            **{f"OPTIONS.{key}": value for key, value in options.items()},
        }

    def estimate(self, seed):
        random.seed(seed)
        self.numpy.random.seed(seed)
        measurement = Measurement(self.setup, seed)
        answer = self.module.estimate(measurement)
        cure = "it must be a list of (range_m, velocity_mps), perhaps with two standard deviations after them"
        if not hasattr(answer, "__iter__"):
            raise Refusal(f"estimate returned {answer!r:.60}; {cure}, or [] for no targets")
        flat = []
        for row in answer:
            values = list(row) if hasattr(row, "__iter__") and not isinstance(row, dict) else []
            values = [each.item() if getattr(each, "size", 0) == 1 else each for each in values]
            if len(values) not in (2, 4, 5) or not all(isinstance(each, numbers.Real) for each in values):
                raise Refusal(f"estimate returned the item {row!r:.60}; {cure}")
            flat += [float(each) for each in values] + [float("nan")] * (5 - len(values))
        return {
            "targets": flat,
            "warnings": [str(each) for each in measurement.warnings],
            **{f"diagnostics.{key}": value for key, value in measurement.diagnostics.items()},
        }


def failure(error):
    if isinstance(error, Refusal):
        return {"error": str(error), "traceback": ""}
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename != __file__]
    own = [frame for frame in frames if os.path.dirname(frame.filename) == sys.path[0]]
    said = traceback.format_exception_only(type(error), error)
    place = f" ({os.path.basename(own[-1].filename)}:{own[-1].lineno})" if own else ""
    if isinstance(error, SyntaxError) and error.filename:
        place = f" ({os.path.basename(error.filename)}:{error.lineno})"
    return {
        "error": f"{type(error).__name__}: {getattr(error, 'msg', error)}".rstrip(": ") + place,
        "traceback": "".join(["Traceback (most recent call last):\n"] + traceback.format_list(frames) + said),
    }


def listen(channel, commands):
    """On a thread of its own, so that even a script that hangs ends when rydchirp does."""
    while command := os.read(channel, 16):
        commands.put(command.decode().split())
    shutil.rmtree(FOLDER, ignore_errors=True)
    os._exit(0)


def main():
    # Ctrl-C reaches every process of the terminal, and rydchirp ends this one once it has dealt with it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.dont_write_bytecode = True
    commands, replies = queue.SimpleQueue(), os.dup(1)
    threading.Thread(target=listen, args=(os.dup(0), commands), daemon=True).start()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    script = None
    while True:
        command = commands.get()
        try:
            if command[0] == "load":
                script = Script()
                reply = encoded(script.describe())
            else:
                reply = encoded(script.estimate(int(command[1])))
        except BaseException as error:
            reply = encoded(failure(error))
        with open(os.path.join(FOLDER, "reply.bin"), "r+b") as file:
            file.write(reply)
        os.write(replies, DONE)


main()
