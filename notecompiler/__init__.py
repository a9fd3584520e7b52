"""Compile a sheet-pile project into a French calculation note."""
