"""Runs a user's estimator for rydchirp. The class Exchange describes the files and commands."""
import copy
import functools
import importlib.util
import numbers
import os
import pathlib
import queue
import random
import shutil
import signal
import site
import struct
import sys
import sysconfig
import threading
import time
import traceback

REAL, WHOLE, FLAG, TEXT, FILE = range(5)
FOLDER = os.environ["RYDCHIRP_EXCHANGE"]
SCRIPT = os.environ["RYDCHIRP_SCRIPT"]
HOME = os.path.dirname(SCRIPT)
START = os.getcwd()
# Python puts a script's true folder first, and not that of a link to it.
PATH = list(dict.fromkeys([HOME if not os.path.islink(SCRIPT) else os.path.dirname(os.path.realpath(SCRIPT)), HOME]))
PATH += [folder for folder in sys.path if os.path.basename(folder) != os.path.basename(FOLDER)]
INSTALLED = tuple(os.path.join(folder, "") for folder in (
    *(sysconfig.get_path(kind) for kind in ("stdlib", "platstdlib", "purelib", "platlib")),
    *site.getsitepackages(), site.getusersitepackages(), os.path.expanduser("~/.cache"),
    FOLDER, "/dev", "/etc", "/proc", "/sys", "/usr/lib", "/usr/share"))


def is_own(path):
    """Whether a file is the user's, rather than part of Python, a library or the system."""
    return not path.startswith(INSTALLED) or (path.startswith(HOME + os.sep) and SCRIPT.startswith(INSTALLED))


def keep_journal():
    """Notes the files that this process uses, in the form that the class Journal describes."""
    journal = os.open(os.path.join(FOLDER, "journal.bin"), os.O_WRONLY | os.O_APPEND | getattr(os, "O_BINARY", 0))
    noted = set()

    def note(kind, path):
        if not isinstance(path, (str, bytes, os.PathLike)):
            return
        path = os.fsdecode(path)
        if path and os.getcwd() != START:
            path = os.path.abspath(path)
        if os.path.basename(os.path.dirname(path)) == "__pycache__" and path.endswith(".pyc"):
            path = os.path.join(os.path.dirname(os.path.dirname(path)), os.path.basename(path).split(".")[0] + ".py")
        if (kind, path) not in noted and (kind == "s" or path and is_own(os.path.abspath(path))):
            noted.add((kind, path))
            os.write(journal, (kind + path).encode(errors="replace") + b"\0")

    def hear(event, arguments):
        if event == "open":
            fresh = arguments[2] & (os.O_WRONLY | os.O_TRUNC | os.O_EXCL | os.O_APPEND)
            note("w" if fresh else "r", arguments[0])
        elif event == "import":
            note("r", arguments[1])
            # A module that appears beside the script would be imported in place of this one.
            for ending in (".py", "/__init__.py") if "." not in arguments[0] else ():
                note("r", os.path.join(PATH[0], arguments[0] + ending))
        elif event == "ctypes.dlopen":
            note("r", arguments[0])
        elif event == "os.rename":
            note("w", arguments[1])
        elif event == "tempfile.mkdtemp":
            note("w", arguments[0])
        elif event in ("subprocess.Popen", "os.system", "os.posix_spawn", "os.spawn"):
            note("s", "")

    sys.addaudithook(hear)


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
    modules_before = set()

    def __init__(self):
        try:
            import numpy.random
        except ImportError as error:
            raise Refusal(f"{sys.executable} has no working NumPy ({error}). Install it with "
                          f"'{sys.executable} -m pip install numpy', or name another Python with --python") from None
        self.numpy = numpy
        Script.modules_before = self.modules_before or set(sys.modules)
        given = read_items("load.bin")
        self.seed(0)
        self.module = self.execute()
        self.setup = self.setup_of(given) if "shape" in given else None

    def seed(self, seed):
        random.seed(seed)
        self.numpy.random.seed(seed)

    def execute(self):
        """Imports the script and the user's modules afresh, so that no table of another setup is left."""
        os.chdir(START)
        for name, module in list(sys.modules.items()):
            spec = vars(module).get("__spec__") if isinstance(module, type(sys)) else None
            places = [spec.origin] if spec and spec.origin else getattr(spec, "submodule_search_locations", None) or []
            if name not in self.modules_before and any(
                    is_own(place) and (place.endswith(".py") or os.path.isdir(place)) for place in list(places)):
                del sys.modules[name]
        sys.path[:] = PATH
        sys.argv = [SCRIPT]
        # Under its own name, by which multiprocessing and pickle find its functions, unless that is taken.
        name = os.path.basename(SCRIPT)[:-len(".py")]
        spec = importlib.util.spec_from_file_location("rydchirp_script" if name in sys.modules else name, SCRIPT)
        module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
        exec(compile(pathlib.Path(SCRIPT).read_bytes(), SCRIPT, "exec"), vars(module))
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
        self.seed(seed)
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
    own = [frame for frame in frames if os.path.isabs(frame.filename) and is_own(frame.filename)]
    said = traceback.format_exception_only(type(error), error)
    place = f" ({os.path.basename(own[-1].filename)}:{own[-1].lineno})" if own else ""
    if isinstance(error, SyntaxError) and error.filename:
        place = f" ({os.path.basename(error.filename)}:{error.lineno})"
    return {
        "error": f"{type(error).__name__}: {getattr(error, 'msg', error)}".rstrip(": ") + place,
        "traceback": "".join(["Traceback (most recent call last):\n"] + traceback.format_list(frames) + said),
    }


def listen(channel, commands):
    """On a thread of its own, so that a script that hangs ends with rydchirp even on a system that has no Guard."""
    while command := os.read(channel, 16):
        commands.put(command.decode().split())
    # A Guard comes first, since it finds this process's children only while it lives.
    time.sleep(2)
    shutil.rmtree(FOLDER, ignore_errors=True)
    os._exit(0)


def main():
    # Ctrl-C may reach every process of the terminal, and rydchirp ends this one once it has dealt with it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    done = ("\n" + os.environ.pop("RYDCHIRP_DONE") + "\n").encode()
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
        os.write(replies, done)


# The processes that multiprocessing spawns import this file too.
sys.dont_write_bytecode = True
keep_journal()
if __name__ == "__main__":
    main()
