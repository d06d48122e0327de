"""What it takes to run pytest in Pyodide, under Node."""
