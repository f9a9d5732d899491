"""draw.py EXAMPLES [NAME...]: draws the manual's pictures, or the named ones, into docs/images.

EXAMPLES is the folder into which the examples were run. "./build.sh --target=Pictures" runs them, and then this.
"""
import os
import re
import subprocess
import sys
from pathlib import Path

from PIL import Image

from meshes import HEIGHT, PLASTIC_STRAIN, PRESSURE, STRESS, View
from reports import Cards

ROOT = Path(__file__).resolve().parents[2]
IMAGES = ROOT / "docs" / "images"

# A palette keeps the files small.
COLOURS = 256

RESULTS = "out/job.results.*.vtu"
GALLERY = {
    "flange": View(["flange.vtu"], HEIGHT, is_halved=True, eye=(0.25, -1, 0.75)),
    "paper-box": View(["box-1.vtu", "box-0.5.vtu"], HEIGHT, eye=(0.2, -1, 1.1)),
    "shaft": View(["shaft.vtu"], HEIGHT, eye=(-0.55, -1, 0.45)),
    "stone": View(["stone.vtu"], HEIGHT),
    "hertz": View([RESULTS], STRESS, is_halved=True, eye=(0, -1, 0), close_up=((0, 0, -10), 1.3)),
    "mated": View(["out/rms-0/job.results.*.vtu", "out/rms-0.02/job.results.*.vtu"], PRESSURE, bodies=[1], eye=(0.2, -1, 0.9)),
    "rough-on-flat": View(["out/size-0.5/job.results.*.vtu", "out/size-0.25/job.results.*.vtu"], PRESSURE, bodies=[1], eye=(0.2, -1, 0.9)),
    "dilation": View([RESULTS], PRESSURE, bodies=[1]),
    "cell": View([RESULTS], PRESSURE, bodies=[1]),
    "westergaard": View([RESULTS], STRESS, bodies=[1], eye=(0.3, -1, 0.3)),
    "plastic-cell": View([RESULTS], PLASTIC_STRAIN, bodies=[1]),
    "press-fit": View([RESULTS], STRESS, eye=(-0.3, -1, 0.9)),
    "bolted-flange": View([RESULTS], STRESS, eye=(-0.35, -1, 0.4)),
    "flange-joint": Cards("joint.html", ["Stiffness of joint against load"], width=700),
    "direct-shear": View([RESULTS], PRESSURE, bodies=[1]),
    "stone-with-mortar": View([RESULTS], STRESS, eye=(0.6, -1, 0.45)),
    "cake-study": View([f"out/rms-{rms}/job.results.*.vtu" for rms in (0.002, 0.005, 0.01)], PRESSURE, bodies=[1], eye=(0.1, -1, 1.3)),
    "own-code": View(["block.json"], HEIGHT),
    "fsharp": View(["box.vtu"], HEIGHT),
}
TUTORIAL = Cards("contact.html", ["Pressure on interface", "Area of interface against load"], width=1100)


def run_tutorial(folder):
    """Saves the tutorial's job, and runs its commands."""
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")

    def blocks(language):
        return "".join(re.findall(f"```{language}\n(.*?)```", page, re.DOTALL))

    folder.mkdir(exist_ok=True)
    (folder / "job.toml").write_text(blocks("toml"), encoding="utf-8")
    program_folder = os.environ.get("SCHA_FOLDER", ROOT / "artifacts" / "scha")
    path = f"{program_folder}:{os.environ['PATH']}"
    subprocess.run(["bash", "-ec", blocks("sh")], cwd=folder, env={**os.environ, "PATH": path}, check=True)


def save(picture, path):
    path.parent.mkdir(exist_ok=True)
    picture.quantize(COLOURS, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(path, optimize=True)
    print(f"wrote {path}")


def main(examples, *names):
    for name in names or [*GALLERY, "tutorial"]:
        folder = Path(examples).resolve() / name
        if name == "tutorial":
            run_tutorial(folder)
            save(TUTORIAL.draw(folder), IMAGES / "contact.png")
        else:
            save(GALLERY[name].draw(folder), IMAGES / "examples" / f"{name}.png")


if __name__ == "__main__":
    main(*sys.argv[1:])
