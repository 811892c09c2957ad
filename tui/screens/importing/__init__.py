"""Importing spreadsheets: the files, the sheet as it was read, the report, the differences."""
