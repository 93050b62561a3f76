"""Reading the files that people really have. `annual.read_file` is the way in.

`files` turns bytes into text or sheets, and `agencies` reads the few formats that are not plain
tables. All the rest is one table reader: `layout` finds the table, `columns` picks its flow, and
`times` and `numbers` read the cells.
"""
