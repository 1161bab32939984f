"""Rows of cells from an xlsx workbook, each as the text that would mean the same in CSV.

The XML is streamed here because neither openpyxl nor python-calamine can stop early in a large
workbook, and the latter shows no formats; docs/dispatch/workbooks.md has the figures.
"""

from vrpmd.formats.read.files.workbook.reader import is_workbook, workbook

__all__ = ["is_workbook", "workbook"]
