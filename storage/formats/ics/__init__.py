"""What really happens, as iCalendar files."""

from storage.formats.ics.calendars import check_writable, uid, write, write_each

__all__ = ["check_writable", "uid", "write", "write_each"]
