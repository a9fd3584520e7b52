"""Our results beside published values and closed forms. The tests assert them; `make docs` prints them."""
