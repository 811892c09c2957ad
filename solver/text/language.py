"""The language of every sentence that a dispatcher reads: the one asked for, or the locale's."""

import gettext
import os
from enum import StrEnum
from pathlib import Path

DOMAIN = "opora"
LOCALE = Path(__file__).with_name("locale")

_translations = gettext.NullTranslations()


class Language(StrEnum):
    ENGLISH = "en"
    RUSSIAN = "ru"


def of_locale() -> Language:
    """As gettext chooses. The locale itself need not be installed, as often over SSH."""
    for variable in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(variable):
            codes = (name.replace(".", "_").partition("_")[0].lower() for name in value.split(":"))
            known = (Language(code) for code in codes if code in tuple(Language))
            return next(known, Language.ENGLISH)
    return Language.ENGLISH


def choose(asked: Language | None = None) -> None:
    code = (asked or of_locale()).value
    install(gettext.translation(DOMAIN, LOCALE, [code], fallback=True))
    # argparse takes its own messages from the default domain.
    os.environ["LANGUAGE"] = code
    gettext.bindtextdomain(DOMAIN, LOCALE)
    gettext.textdomain(DOMAIN)


def install(translations: gettext.NullTranslations) -> None:
    global _translations
    _translations = translations


def _(message: str) -> str:
    return _translations.gettext(message) if message else ""


def ngettext(singular: str, plural: str, count: int) -> str:
    return _translations.ngettext(singular, plural, count)


def N_(message: str) -> str:
    """Mark a constant for translation; pass it through `_` where it is shown."""
    return message
