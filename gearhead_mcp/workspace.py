"""The one folder in which tools may read and write files."""

import os
import secrets
from dataclasses import dataclass
from pathlib import Path

from gearhead_mcp.errors import InputError, closest, quote


@dataclass(frozen=True)
class Workspace:
    """`root` is an absolute, resolved folder, or None when the server may touch no files."""

    root: Path | None = None

    def locate(self, field: str, name: str) -> Path:
        """The real path of `name`, if it is inside the workspace once symlinks are followed."""
        if self.root is None:
            raise InputError(
                f"{field}: this server has no workspace folder, so it opens no files. "
                "Pass the content as text, or have the server started with --workspace."
            )
        outside = InputError(
            f"{field}: {quote(name)} leads outside the workspace. Give a path inside {self.root}, or relative to it."
        )
        if "://" in name:
            raise InputError(f"{field}: {quote(name)} is a URL. Give the path of a file in the workspace.")
        try:
            # Compared as text first: on Windows, merely resolving a share's name contacts its host.
            path = self.root / name
            if path.drive.lower() != self.root.drive.lower():
                raise outside
            path = path.resolve()
        except InputError:
            raise
        except (OSError, ValueError, RuntimeError) as error:
            raise InputError(f"{field}: {quote(name)} is not a usable path.") from error
        if not path.is_relative_to(self.root):
            raise outside
        return path

    def existing_file(self, field: str, name: str, max_bytes: int) -> Path:
        """The path of a regular file no larger than `max_bytes`."""
        path = self.locate(field, name)
        try:
            if not path.is_file():
                beside = os.listdir(path.parent)[:2000] if path != self.root and path.parent.is_dir() else []  # noqa: PTH208
                match = closest(path.name, (other for other in beside if other != path.name))
                hint = f" Did you mean {quote(match)}?" if match else ""
                raise InputError(f"{field}: no file {quote(name, 200)} in the workspace {self.root}.{hint}")
            check_size(field, path.stat().st_size, max_bytes)
            path.open("rb").close()
        except OSError as error:
            raise InputError(f"{field}: {quote(name)} cannot be read ({error.strerror}).") from error
        return path

    def relative(self, path: Path) -> str:
        return path.relative_to(self.root or path.anchor).as_posix()


def check_size(field: str, size: int, max_bytes: int) -> None:
    if size > max_bytes:
        raise InputError(
            f"{field}: {size / 1e6:,.1f} MB is over the limit of {max_bytes / 1e6:g} MB. Give a smaller part of it."
        )


def write_atomically(path: Path, data: bytes, *, overwrite: bool) -> None:
    """Write the whole file or nothing. Raises FileExistsError unless `overwrite`, even in a race."""
    temporary = path.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if not overwrite:
            try:
                os.link(temporary, path)
                return
            except FileExistsError:
                raise
            except OSError:  # No hard links on this file system: claim the name, then fill it.
                path.touch(exist_ok=False)
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)
