"""Read a pack's files from a zip archive, within the size limit."""

import io
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath

from gearhead_mcp.catalog.manifest import MANIFEST
from gearhead_mcp.errors import InputError
from gearhead_mcp.limits import MAX_PACK_BYTES

Reader = Callable[[str], bytes]
TOO_LARGE = f"the pack is over the limit of {MAX_PACK_BYTES // 1_000_000} MB. Split it into several packs."


def zip_reader(data: bytes) -> Reader:
    """A reader for a zip that holds the pack at its top or in one folder."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
    except zipfile.BadZipFile as error:
        raise InputError(f"not a pack: expected a folder with {MANIFEST} and its CSV files, or a zip of it.") from error
    if sum(entry.file_size for entry in archive.infolist()) > MAX_PACK_BYTES:
        raise InputError(f"unpacked, {TOO_LARGE}")
    manifests = [path for path in map(PurePosixPath, archive.namelist()) if path.name == MANIFEST]
    if len(manifests) != 1:
        raise InputError(f"the zip holds {len(manifests)} files named {MANIFEST}; it needs exactly one.")

    def read(name: str) -> bytes:
        try:
            return archive.read(str(manifests[0].parent / name))
        except KeyError as error:
            raise InputError(f"{name}: no such file in the zip.") from error
        except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError) as error:
            raise InputError(f"{name}: damaged or encrypted in the zip ({error}).") from error

    return read
