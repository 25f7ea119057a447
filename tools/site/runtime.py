"""What runs answers in the browser: Pyodide, NumPy, mclab and the editor, fetched and packed."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from tools import ROOT
from tools.site import SiteError

SOURCE = Path(__file__).with_name("answers")
NPM = shutil.which("npm")
NPM_FILES = ["package.json", "package-lock.json"]
PYODIDE_FILES = ["pyodide.mjs", "pyodide.asm.mjs"]
PYODIDE_DATA = ["pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"]
# The wheel must be for the Python and the platform of the Pyodide in package.json.
NUMPY = (
    "numpy==2.6.0rc1 --hash=sha256:e716de8a724cf127b8a0accf200d13cc1f985021dfa99894085ea60c16755da8"
)
WHEEL_TAGS = ["--python-version=3.14", "--platform=pyemscripten_2026_0_wasm32"]
NEVER_RUN = (".pyi", ".h", ".a", ".c", ".pxd")


def fetched(cache: Path) -> Path:
    """A folder with node_modules/ and NumPy's wheel, which is filled once for these versions."""
    pins = b"".join([NUMPY.encode(), *((SOURCE / name).read_bytes() for name in NPM_FILES)])
    folder = cache / f"packages-{hashlib.sha256(pins).hexdigest()[:12]}"
    if folder.exists():
        return folder
    cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache) as scratch:
        (new := Path(scratch, "new")).mkdir()
        for name in NPM_FILES:
            shutil.copyfile(SOURCE / name, new / name)
        (new / "numpy.txt").write_text(NUMPY, encoding="utf-8")
        _run([str(NPM), "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], new)
        download = ["download", "--no-deps", "--only-binary=:all:", *WHEEL_TAGS, "-r", "numpy.txt"]
        _run([sys.executable, "-m", "pip", *download], new)
        if not folder.exists():  # another build may have been quicker
            new.rename(folder)
    return folder


def publish(packages: Path, static: Path) -> str:
    """Put it all in a folder of `static`, and return that folder's name.

    The name changes with the contents, so that no browser mixes the files of two versions.
    """
    (folder := static / "answers").mkdir(parents=True)
    modules = packages / "node_modules"
    for name in PYODIDE_FILES + PYODIDE_DATA:
        shutil.copyfile(modules / "pyodide" / name, folder / name)
    _pack(next(packages.glob("numpy-*.whl")), folder / "packages.zip")
    size = sum((folder / name).stat().st_size for name in [*PYODIDE_DATA, "packages.zip"])
    bundle = [
        *("exec", "--offline", "--", "esbuild", SOURCE / "page.js", SOURCE / "worker.js"),
        *("--bundle", "--splitting", "--minify", "--format=esm", f"--outdir={folder}"),
        f"--define:DOWNLOAD_BYTES={size}",
    ]
    _run([str(NPM), *map(str, bundle)], packages)
    licences = sorted([*modules.glob("*/LICENSE"), *modules.glob("@*/*/LICENSE")])
    notices = [
        f"{path.parent.relative_to(modules).as_posix()}\n\n{path.read_text(encoding='utf-8')}"
        for path in licences
        if path.parent.name not in ("axe-core", "ws")  # these are not in the site
    ]
    (folder / "LICENSES.txt").write_text("\n\n".join(notices), encoding="utf-8")
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sorted(folder.iterdir())))
    return folder.rename(static / f"answers-{digest.hexdigest()[:12]}").name


def _pack(wheel: Path, target: Path) -> None:
    """NumPy without its tests and headers, mclab, and the runner."""
    with zipfile.ZipFile(wheel) as numpy:
        names = [n for n in numpy.namelist() if "/tests/" not in n and not n.endswith(NEVER_RUN)]
        files = {name: numpy.read(name) for name in names}
    for path in ROOT.glob("mclab/**/*.py"):
        files[path.relative_to(ROOT).as_posix()] = path.read_bytes()
    files["runner.py"] = (SOURCE / "runner.py").read_bytes()
    with zipfile.ZipFile(target, "w") as archive:
        for name in sorted(files):  # with no dates, so that the same files give the same bytes
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)


def _run(command: list[str], folder: Path) -> None:
    environment = os.environ | {"NODE_PATH": str(folder / "node_modules")}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False)
    if done.returncode:
        raise SiteError(
            f"This failed: {' '.join(command)}\n{done.stderr.decode(errors='replace')[-2000:]}\n"
            "Check your connection, or build with --without-python."
        )
