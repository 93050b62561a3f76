"""An instructor's commands, and the settings of their nbgrader course."""
