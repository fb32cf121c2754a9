"""Reading tables that have one interval a row. rows.py splits text into cells, and table.py makes instances of them."""
