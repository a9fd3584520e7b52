"""From a document to LaTeX, Typst and Word. A writer knows no engineering."""
