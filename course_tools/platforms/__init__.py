"""Teaching through Canvas, Moodle, Blackboard or Brightspace: hand out, collect and export."""
