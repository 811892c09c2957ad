"""The one workflow by which the command line and the app bring spreadsheets in."""
