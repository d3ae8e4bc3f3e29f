"""Run a call without the plugin: from Python, from the command line or as a job."""
