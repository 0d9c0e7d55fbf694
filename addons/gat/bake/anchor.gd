# Built from src/bake/anchor.ts. Edit the source and run "npm run build".
@tool
## Where a node is: fixed to a joint, or to the character when `joint` is -1.
extends RefCounted

var joint: int
var offset: Transform3D

func _init(on_joint: int, at_offset: Transform3D):
	# ERROR: Unsupported expression: SuperKeyword
	joint = on_joint
	offset = at_offset
