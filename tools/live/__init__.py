"""Python in the page: fetching and packing its runtime, and what runs inside it."""
