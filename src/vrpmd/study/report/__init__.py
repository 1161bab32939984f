"""The replication report. Its prose is in workflow/templates/report.txt.j2."""
