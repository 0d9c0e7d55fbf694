# Built from src/render/raster/patch.ts. Edit the source and run "npm run build".
@tool
## A run of neighbouring cells that a camera or a light needs, and that is drawn alike.
extends RefCounted

var first_cell: int = 0
var end_cell: int = 0
var is_drawn: bool = false
var casts: bool = false
# The mesh errors, in the character's space, that its body and its shadow may have.
var color_error: float = INF
var least_error: float = INF
var apparent_distance: float = INF
## Where its first cell is in the roster.
var roster_cell: int = 0
