"""The wall as a beam on springs, and in limit equilibrium: arrays in, arrays out."""
