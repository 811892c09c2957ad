"""The one object that joins a project to a run, and the edits that it takes."""
