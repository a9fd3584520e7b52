"""Stresses and pressures in the ground on each side of a wall."""
