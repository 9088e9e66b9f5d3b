"""Run owa-winner from a clone, in an environment that this script makes and keeps in .venv.

python3 run.py verify      any owa-winner command
python3 run.py test        the tests; further arguments go to pytest
python3 run.py lint        ruff and pyright
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")


def prepare(extra: str) -> None:
    """Install the project with one extra, unless this pyproject.toml already is."""
    stamp = ENVIRONMENT / f"installed-{extra or 'base'}"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr)
    target = f"{ROOT}[{extra}]" if extra else str(ROOT)
    for step in (
        [sys.executable, "-m", "venv", ENVIRONMENT],
        [SCRIPTS / "python", "-m", "pip", "install", "--quiet", "--editable", target],
    ):
        done = subprocess.run(step, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        if done.returncode:
            sys.exit(f"{done.stdout}\nrun.py: '{step[2]}' failed; its output is above")
    stamp.write_text(wanted)


def call(program: str, arguments: "list[str]", folder: "Path | None" = None) -> int:
    with subprocess.Popen([SCRIPTS / program, *arguments], cwd=folder) as child:
        while True:
            try:
                return child.wait()
            except KeyboardInterrupt:
                continue  # the child got Ctrl-C too, and still has its answer to print


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("run.py: owa-winner needs Python 3.11 or later")
    task = arguments[0] if arguments[:1] in (["test"], ["lint"]) else ""
    prepare(task)
    if task == "test":
        return call("pytest", ["--numprocesses=auto", "--dist=worksteal", *arguments[1:]], ROOT)
    if task == "lint":
        return (
            call("ruff", ["check"], ROOT)
            or call("ruff", ["format", "--check"], ROOT)
            or call("pyright", [], ROOT)
        )
    return call("owa-winner", arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
