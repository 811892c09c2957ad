"""A sheet that is saved as text, in whichever encoding."""

import codecs
import re
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial

from storage.code_pages import CODE_PAGES
from storage.files import decode, encodings
from storage.formats.sheets.files.delimited import read_delimited
from storage.formats.sheets.files.sheet import Sheet
from storage.formats.sheets.files.web_page import read_web_page

_WEB_PAGE = re.compile(r"\s*<(?:[!?]|(?:html|head|body|meta|table|style|div|h\d|p)\b)", re.I)
_CHARSET = re.compile(rb"""<meta[^<>]{0,200}charset=["']?([\w-]{1,20})""", re.IGNORECASE)


def read_text(data: bytes, file: str) -> Sheet:
    guess = encodings(data)
    if guess.pages[0].startswith("utf"):
        return _read(data, file, guess.pages[0])
    if declared := _CHARSET.search(data[:4096]):
        with suppress(LookupError):
            if (page := codecs.lookup(declared[1].decode()).name) in CODE_PAGES:
                return _read(data, file, page)
    in_page = cache(partial(_read, data, file))
    return replace(in_page(guess.pages[0]), encoding=guess, in_code_page=in_page)


def _read(data: bytes, file: str, encoding: str) -> Sheet:
    text = decode(data, file, encoding).lstrip("\ufeff")
    return (read_web_page if _WEB_PAGE.match(text) else read_delimited)(text, file)
