"""Problems: variants as text, and how they are shown, solved and judged."""
