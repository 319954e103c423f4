"""The results as a CSV file, or as a workbook with its ranking and summary."""
