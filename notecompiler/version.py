"""The version of the program, printed in every note."""

VERSION = "0.2.0"
