"""The forms of the river: its flow, the plant, and sales to the grid."""
