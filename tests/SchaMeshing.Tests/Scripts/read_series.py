"""Prints the time, and the least and the greatest value of each field, of every file in a ParaView series, as meshio reads them."""
import json
import pathlib
import sys
import xml.etree.ElementTree as xml

import meshio
import numpy as np

series = pathlib.Path(sys.argv[1])
frames = []
for entry in xml.parse(series).iter("DataSet"):
    frame = {"time": float(entry.get("timestep"))}
    for name, values in meshio.read(series.parent / entry.get("file")).point_data.items():
        frame[name] = {"least": np.nanmin(values, axis=0).tolist(), "most": np.nanmax(values, axis=0).tolist()}
    frames.append(frame)
print(json.dumps(frames))
