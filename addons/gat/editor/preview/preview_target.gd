# Built from src/editor/preview/preview_target.ts. Edit the source and run "npm run build".
@tool
## A small box that circles near one IK chain of the preview, for that chain to follow.
extends "res://addons/gat/editor/preview/preview_lines.gd"

const _IkChain = preload("res://addons/gat/playback/ik/ik_chain.gd")
const _PreviewLines = preload("res://addons/gat/editor/preview/preview_lines.gd")

var _angle: float = 0.0

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	super(true)

## No chain has a target while `name` is empty.
func lead(crowd: GatMultiMeshInstance3D, name: String, delta: float) -> void:
	_angle += delta * SPEED
	visible = false
	for chain in crowd._gat_state.ik.chains:
		if chain.name != name and crowd.get_ik_weight(0, StringName(chain.name)) > 0.0:
			crowd.clear_ik_target(0, StringName(chain.name))
		if chain.name == name:
			self._place(crowd, chain)

func _place(crowd: GatMultiMeshInstance3D, chain: _IkChain) -> void:
	var rig: GatRig = crowd._gat_state.playback.table.rig
	var rests: Array[Transform3D] = rig._list_rest_transforms()
	var size: float = rig._find_bounds().get_longest_axis_size()
	var root: Transform3D = rests[chain.turned[0]]
	var end: Vector3 = rests[chain.path[chain.path.size() - 1]].origin
	var ahead: Vector3 = ((root.basis * chain.direction).normalized() * (size * 0.3))
	var centre: Vector3 = (end + ahead) if chain.looks else root.origin.lerp(end, 0.7)
	var radius: float = size * 0.15 if chain.looks else root.origin.distance_to(end) * 0.25
	var target: Vector3 = (centre + (Vector3(cos(_angle), sin(_angle), 0.5) * radius))
	crowd.set_ik_target(0, StringName(chain.name), target)
	self.draw_box(AABB(target, Vector3.ZERO).grow(size * 0.015))
	visible = true

## Radians a second.
const SPEED: float = 1.5
