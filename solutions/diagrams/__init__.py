"""The lessons' diagrams. `floodcourse build` draws them and attaches them to the text."""
