"""Writes the files of this folder. It needs h5py with HDF5 2.0 or later, and octave-cli.

Unless its name says otherwise, each file's voltage counts from 1 to 24 in the shape [2, 3, 4].
"""
import subprocess

import h5py
import numpy as np
from h5py import h5d, h5p, h5s, h5t

A = np.arange(1.0, 25).reshape(2, 3, 4)
OLD, V110, LATEST = ("earliest", "v110"), ("v110", "v110"), "latest"


def file(name, version=V110, **options):
    return h5py.File(name + ".h5", "w", libver=version, **options)


def plain(name, version=V110, data=A, **options):
    with file(name, version) as f:
        f.create_dataset("voltage", data=data, **options)


def low(name, change, kind=h5t.IEEE_F64LE, data=A, largest=None, memory=None, version=V110):
    with file(name, version) as f:
        settings = h5p.create(h5p.DATASET_CREATE)
        settings.set_obj_track_times(False)
        change(settings)
        space = h5s.create_simple(data.shape, largest)
        h5d.create(f.id, b"voltage", kind, space, settings).write(h5s.ALL, h5s.ALL, data, memory)


def members(name, version, entries, **options):
    with file(name, version, **options) as f:
        for path, value in entries.items():
            f[path] = value


plain("good-contiguous", OLD, dtype=">i2")
plain("good-old-tree", OLD, chunks=(1, 2, 3), compression="gzip", shuffle=True)
plain("good-single-chunk", chunks=A.shape, compression="lzf", dtype="f2")
plain("good-fixed-array", chunks=(1, 2, 3), maxshape=(3, 7, 8))
plain("good-fixed-array-in-pages", chunks=(1, 1, 1), maxshape=(2, 40, 30), dtype="u1")
plain("good-last-axis-unlimited", chunks=(1, 2, 1), maxshape=(2, 3, None), fletcher32=True)
plain("good-extensible-array-in-pages", chunks=(1, 3, 2), maxshape=(140_000, 3, None))
plain("good-two-axes-unlimited", chunks=(1, 2, 3), maxshape=(None, 3, None), compression="gzip")
plain("good-latest", LATEST, chunks=(1, 2, 3), compression="gzip", fletcher32=True)
low("good-compact", lambda p: p.set_layout(h5d.COMPACT))
low("good-implicit", lambda p: (p.set_chunk((1, 2, 3)), p.set_alloc_time(h5d.ALLOC_TIME_EARLY)), largest=(3, 7, 8))
twelve = h5t.STD_I16BE.copy()
twelve.set_precision(12)
twelve.set_offset(3)
low("good-12-bits", lambda p: None, twelve, A.astype("i2"))
members("good-user-block", OLD, {"voltage": A}, userblock_size=2048)
members("good-soft-link", OLD, {"a": -A, "g/x": A, "g/y": h5py.SoftLink("x"), "voltage": h5py.SoftLink("/g/y")})
members("good-many-members", V110, {**{f"é{i}": i for i in range(12)}, "µ": A, "voltage": h5py.SoftLink("µ")})
members("good-external-link", V110, {"a": -A, "voltage": h5py.ExternalLink("good-soft-link.h5", "/voltage")})
with file("good-named-type") as f:
    f["kind"] = np.dtype("f4")
    f.create_dataset("voltage", data=A, dtype=f["kind"])
with file("good-skipped-filter", OLD) as f:
    d = f.create_dataset("voltage", data=A, chunks=(1, 3, 4), shuffle=True)
    d.id.write_direct_chunk((1, 0, 0), A[1].tobytes(), filter_mask=1)
with file("good-millivolts") as f:
    f["voltage"] = (4 * A - 2).astype("i2")
    f["voltage"].attrs.update({f"a{i}": i for i in range(9)}, scale_factor=250.0, add_offset=500.0, units="mV")
for name, array, virtual in (("good-beside-virtual", "voltage", "a"), ("virtual", "a", "voltage")):
    with file(name) as f:
        f[array] = A
        layout = h5py.VirtualLayout(A.shape, "f8")
        layout[...] = h5py.VirtualSource(".", array, A.shape)
        f.create_virtual_dataset(virtual, layout)

plain("complex-old", OLD, A * (1 - 2j))
plain("complex-latest", LATEST, A * (1 - 2j), dtype="c8")
native = h5t.COMPLEX_IEEE_F64LE
low("complex-native", lambda p: None, native, A * (1 - 2j), memory=native, version=LATEST)
plain("complex-swapped", OLD, np.rec.fromarrays([-2 * A, A], [("Q", ">i2"), ("I", "f4")]))

for name, fill in (("half-nan", np.nan), ("half-seven", 7)):
    with file(name) as f:
        f.create_dataset("voltage", A.shape, "f8", chunks=(1, 3, 4), maxshape=(None, 3, 4), fillvalue=fill)[1] = A[1]
with file("never-written", OLD) as f:
    f.create_dataset("voltage", (2, 3, 5_000_000), "f8", chunks=(1, 1, 4))[0, 0, 0] = 1
plain("scale-offset", scaleoffset=2)
members("dangling-link", OLD, {"a": A, "voltage": h5py.SoftLink("/gone")})
members("circular-link", OLD, {"a": A, "voltage": h5py.SoftLink("voltage")})
members("missing-file", V110, {"a": A, "voltage": h5py.ExternalLink("gone.h5", "/a")})
members("other-name", OLD, {"data": A, "alias": h5py.SoftLink("data"), "up": h5py.SoftLink("/")})

subprocess.run(["octave-cli", "--eval", """save_header_format_string('');
    voltage = permute(reshape(1:24, 4, 3, 2), [3 2 1]); text = 'ab'; none = []; save -hdf5 good-octave.h5 voltage text none;
    scan.volts = int16(voltage); save -hdf5 octave-struct.h5 scan"""], check=True)
