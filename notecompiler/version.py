"""The version of the program, printed in every note."""

VERSION = "0.1.0"
