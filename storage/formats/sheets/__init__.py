"""Spreadsheets in: cells as shown -> recognise -> recipe -> apply -> records -> reconcile."""
