"""CSV files and workbooks: inventories, and the curves of tests."""
