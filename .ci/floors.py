"""Print pip constraints that hold each dependency at the lowest version pyproject.toml allows."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text())["project"]
for group in (project["dependencies"], *project["optional-dependencies"].values()):
    for requirement in group:
        if not requirement.startswith(f"{project['name']}["):
            name, floor = requirement.split(">=")
            print(f"{name}=={floor}")
