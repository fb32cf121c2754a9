"""A program that reads documents from standard input, and answers each with a line of JSON.

It runs apart from the server since a small file can unpack to gigabytes, and PDFium is not safe for threads.
"""

import faulthandler
import json
import sys

from aois_core import limits
from aois_core.errors import AoisError
from aois_core.readers.memory_limit import limit_memory
from aois_core.readers.prose.lines import Findings, joined
from aois_core.readers.prose.notebook import read_notebook
from aois_core.readers.prose.packages import read_package
from aois_core.readers.prose.pdf import read_pdf
from aois_core.readers.prose.rtf import read_rtf
from aois_core.readers.prose.web import read_html

_READERS = {"pdf": read_pdf, "zip": read_package, "rtf": read_rtf, "html": read_html}
_NAMES = {"pdf": "PDF", "zip": "document", "rtf": "RTF file", "html": "web page", "notebook": "notebook"}


def main() -> None:
    limit_memory(limits.DOCUMENT_MEMORY_BYTES)
    while request := sys.stdin.buffer.readline():
        kind, size, seconds = request.decode().split()
        # This ends the process even inside native code, and even if the server has gone.
        faulthandler.dump_traceback_later(float(seconds), exit=True)
        print(json.dumps(_answer(kind, sys.stdin.buffer.read(int(size)))), flush=True)
        faulthandler.cancel_dump_traceback_later()


def _answer(kind: str, data: bytes) -> dict[str, object]:
    found = Findings()
    try:
        text = read_notebook(data, found) if kind == "notebook" else joined(_READERS[kind](data, found), found)
    except AoisError as error:
        return {"cause": error.cause}
    except MemoryError:
        raise  # a new process will serve the next document
    except ImportError as error:
        return {"cause": f"the {_NAMES[kind]} cannot be read, since {error.name} is not installed"}
    except Exception:  # a damaged file can break a reader's assumptions in any way
        return {"cause": f"the {_NAMES[kind]} is damaged or cut short"}
    if found.doubts and not text.strip():
        return {"cause": f"the {_NAMES[kind]} has no text, and may be a scan or a picture; hand in typed answers"}
    # One character too many is enough for the caller to refuse it.
    return {"text": text[: limits.SUBMISSION_BYTES + 1], "doubts": list(found.doubts)}
