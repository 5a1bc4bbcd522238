"""Writing a build's files: all are made in a scratch folder, and move into place only when all are ready."""

import hashlib
import json
import re
import shutil
import sys
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from orsheets.core.errors import InputError, RunError
from orsheets.sheets.manifest import NAME

SCRATCH = ".orsheets-scratch"
# The hashes of files on their way into place, so that a run killed just then is not taken for the user's edits.
JOURNAL = ".orsheets-moving.json"
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def file_stem(text: str) -> str:
    """`text` if it is safe as a file name everywhere; otherwise what is safe of it, and a hash to keep it distinct."""
    safe = re.sub(r"[^\w@+.-]+", "_", unicodedata.normalize("NFC", text)).strip("._-")[:50]
    if safe == text and not _RESERVED.fullmatch(safe):
        return safe
    return f"{safe.replace('.', '_')}-{hashlib.sha256(text.encode()).hexdigest()[:8]}".lstrip("-")


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def write(path: Path, content: str | bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)


@contextmanager
def scratch_in(folder: Path) -> Iterator[Path]:
    """A scratch folder on the same disk, with `out/` for the finished files. A failure leaves nothing behind."""
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (FileExistsError, NotADirectoryError):
        raise InputError("a file is in the way of the output folder", str(folder)) from None
    except OSError as error:
        raise RunError(f"cannot make the folder {folder}: {str(error.strerror).lower()}") from None
    scratch = folder / SCRATCH
    with _locked(folder):
        try:
            shutil.rmtree(scratch, ignore_errors=True)
            (scratch / "out").mkdir(parents=True)
            yield scratch
        except OSError as error:
            raise RunError(f"cannot write in {folder}: {str(error.strerror or error).lower()}") from None
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
            for path in made:
                with suppress(OSError):
                    path.rmdir()


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    import fcntl
    import os

    handle = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise RunError(f"another build is writing in {folder}; wait for it, or choose another folder") from None
        except OSError:
            pass  # a network drive may have no locks
        yield
    finally:
        os.close(handle)


class Destination:
    """A folder, and which of its files are a build's own: those whose hashes its manifest lists."""

    def __init__(self, folder: Path, listed: Mapping[str, str] | None, force: bool) -> None:
        """`listed` is None if the folder has no manifest that can be read."""
        self.folder, self.force, self.has_manifest = folder, force, listed is not None
        self.own = {name: [value] for name, value in (listed or {}).items()}
        with suppress(OSError, ValueError, AttributeError, TypeError):
            for name, values in json.loads((folder / JOURNAL).read_bytes()).items():
                self.own[name] = [*self.own.get(name, ()), *values]

    def is_own(self, name: str) -> bool:
        path = self.folder / name
        confined = path.resolve().is_relative_to(self.folder.resolve())
        return confined and path.is_file() and digest(path) in self.own.get(name, ())

    def check(self, name: str, new: str | None = None) -> None:
        """Refuse to replace a file that the user made or edited, unless its hash is `new` already."""
        path = self.folder / name
        if path.is_dir() or path.parent.is_file():
            raise InputError("a folder or file of yours is in the way; move it, or choose another -o", str(path))
        if self.force or not path.exists() or (self.has_manifest if name == NAME else self.is_own(name)):
            return
        if digest(path) != new:
            raise InputError(
                "you made or edited this file, so nothing was written; use --force, or another -o", str(path)
            )

    def receive(self, finished: Path, files: Mapping[str, str], outdated: Collection[str]) -> None:
        """Move `files` and then the manifest into place, and remove our own `outdated` files."""
        for name, new in {**files, NAME: digest(finished / NAME)}.items():
            self.check(name, new)
        gone = [name for name in outdated if name not in files and self.is_own(name)]
        journal = self.own | {name: [*self.own.get(name, ()), new] for name, new in files.items()}
        write(finished / JOURNAL, json.dumps(journal))
        for folder in {(self.folder / name).parent for name in files}:
            folder.mkdir(parents=True, exist_ok=True)
        for name in (JOURNAL, *files, NAME):
            (finished / name).replace(self.folder / name)
        for name in (*gone, JOURNAL):
            (self.folder / name).unlink(missing_ok=True)
