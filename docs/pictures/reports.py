"""Pictures of some cards of a report, as Chromium shows them."""
import json
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from PIL import Image, ImageChops

CONTENT = re.compile(r'(?<=type="application/json">).*?(?=</script>)', re.DOTALL)
ONLY_CARDS = """<style>
html { overflow: hidden }
body { padding: 0; background: white }
body > h1, body > p, .figures, .modebar-container { display: none }
</style>"""

# More than any row of cards needs. The rest is cut off.
WINDOW_HEIGHT = 900


@dataclass
class Cards:
    report: str
    headings: list
    width: int

    def draw(self, folder):
        page = CONTENT.sub(self._keep_cards, (folder / self.report).read_text(encoding="utf-8"), count=1)
        with tempfile.TemporaryDirectory() as scratch:
            shown = Path(scratch) / "cards.html"
            shot = Path(scratch) / "cards.png"
            shown.write_text(page.replace("</style>", "</style>" + ONLY_CARDS, 1), encoding="utf-8")
            flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--virtual-time-budget=8000"]
            window = f"--window-size={self.width},{WINDOW_HEIGHT}"
            subprocess.run(["chromium", *flags, window, f"--screenshot={shot}", shown.as_uri()], check=True, capture_output=True)
            picture = Image.open(shot).convert("RGB")
        return picture.crop(ImageChops.invert(picture).getbbox())

    def _keep_cards(self, match):
        content = json.loads(match.group())
        by_heading = {card["heading"]: card for card in content["cards"]}
        content["cards"] = [by_heading[heading] for heading in self.headings]
        return json.dumps(content).replace("<", "\\u003c")
