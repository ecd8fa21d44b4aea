"""The checker's tools: the trace, the desk and the workbook."""
