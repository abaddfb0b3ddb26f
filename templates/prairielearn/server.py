"""Gives each variant one student's problems. The grader marks against those."""

import json
import random
from pathlib import Path
from typing import Any


def generate(data: dict[str, Any]) -> None:
    options: dict[str, Any] = data["options"]
    text: str = Path(options["question_path"], "sheets.json").read_text("utf-8")
    sheets: list[dict[str, Any]] = json.loads(text)
    # Where the course lets questions know the user, they get the problems of their own handout.
    uid: str = str((options.get("user") or {}).get("uid", "")).lower()
    own: list[dict[str, Any]] = [it for it in sheets if uid in [it["student"].lower(), *it["aliases"]]]
    sheet: dict[str, Any] = own[0] if own else random.choice(sheets)
    data["params"].update({key: sheet[key] for key in ("student", "problems", "sheet")})
