"""Install outside checkers under build/, apart from the project's own environment."""

import os
import shutil
import subprocess
import venv
from pathlib import Path

ROOT = Path(__file__).parents[1]
BUILD = ROOT / "build"
_NPM_PACKAGES = (
    "node@22",
    "@modelcontextprotocol/conformance@0.1.16",
    "@modelcontextprotocol/inspector@2.12",
    "@anthropic-ai/mcpb@2.1",
)


def run(*command: str | Path, cwd: Path = BUILD) -> str:
    """The command's output. It finds Node 22 and the npm checkers first on its PATH."""
    path = os.pathsep.join([str(BUILD / "node/node_modules/.bin"), os.environ["PATH"]])
    program = shutil.which(command[0], path=path) or command[0]
    done = subprocess.run(
        [program, *command[1:]],
        cwd=cwd,
        env=os.environ | {"PATH": path},
        capture_output=True,
        encoding="utf-8",
        timeout=900,
    )
    if done.returncode:
        raise SystemExit(f"FAILED: {' '.join(map(str, command))}\n{done.stdout}\n{done.stderr}")
    return done.stdout


def install_npm(name: str, *packages: str) -> Path:
    """The folder, under build/, that has these packages."""
    (BUILD / name).mkdir(parents=True, exist_ok=True)
    run("npm", "install", "--prefix", BUILD / name, "--no-package-lock", "--no-audit", "--no-fund", *packages)
    return BUILD / name


def install_npm_checkers() -> None:
    install_npm("node", *_NPM_PACKAGES)


def fresh_environment(name: str, *requirements: str | Path) -> Path:
    """The programs folder of a new virtual environment that has these requirements."""
    venv.create(BUILD / name, clear=True, with_pip=True)
    programs = BUILD / name / ("Scripts" if os.name == "nt" else "bin")
    run(programs / "python", "-m", "pip", "install", "--quiet", *requirements)
    return programs


def expect(name: str, output: str, text: str) -> None:
    if text not in output:
        raise SystemExit(f"FAILED: {name}: no {text!r} in\n{output}")
    print(f"ok   {name}", flush=True)
