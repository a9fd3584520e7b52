"""The figures. Each is laid out as a scene of plain shapes, which is cheap; only new scenes are drawn."""
