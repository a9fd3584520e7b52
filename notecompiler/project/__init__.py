"""Reading a project file into frozen, validated models that remember their line."""
