# Built from src/movement/gaits/gait_measures.ts. Edit the source and run "npm run build".
@tool
## What has been measured on one rig. The rig keeps it, so that all its crowds share the work.
extends RefCounted

const _GaitCycle = preload("res://addons/gat/data/gait/gait_cycle.gd")
const _Soles = preload("res://addons/gat/data/gait/soles.gd")
const _GaitBlend = preload("res://addons/gat/movement/gaits/gait_blend.gd")

var soles: _Soles
var _cycles: Dictionary = Dictionary()
var _blends: Dictionary = Dictionary()

func _init(rig: GatRig):
	# ERROR: Unsupported expression: SuperKeyword
	soles = _Soles.new(rig)

## A mirrored clip is measured as its original.
func get_cycle(clip: GatClip) -> _GaitCycle:
	var original: GatClip = clip if clip._original == null else clip._original
	if not _cycles.has(original):
		_cycles.set(original, _GaitCycle.new(soles, original))
	return _cycles.get(original)

func get_blend(slower: GatClip, faster: GatClip) -> _GaitBlend:
	var key: Array = [slower, faster]
	if not _blends.has(key):
		_blends.set(key, _GaitBlend.new(self.get_cycle(slower), self.get_cycle(faster), soles.height))
	return _blends.get(key)
