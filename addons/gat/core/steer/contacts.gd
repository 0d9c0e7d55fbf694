# Built from src/core/steer/contacts.ts. Edit the source and run "npm run build".
@tool
## The middle passes: those who would overlap at the end of the step are moved apart, the lighter one more.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _AgentPool = preload("res://addons/gat/core/agents/agent_pool.gd")
const _Footing = preload("res://addons/gat/core/ground/footing.gd")
const _Slot = preload("res://addons/gat/core/steer/slot.gd")
const _Step = preload("res://addons/gat/core/steer/step.gd")

var _step: _Step
var _footing: _Footing

func _init(step: _Step, footing: _Footing):
	# ERROR: Unsupported expression: SuperKeyword
	_step = step
	_footing = footing

## Reads the ends at the offset `source`, and writes the slot's other one.
func resolve(slot: int, source: int) -> void:
	var step: _Step = _step
	var ends: PackedFloat64Array = step.ends
	var x: float = ends[slot + source + _Slot.END_X]
	var z: float = ends[slot + source + _Slot.END_Z]
	var girth: float = ends[slot + _Slot.GIRTH]
	var lightness: float = ends[slot + _Slot.YIELD]
	var target: int = slot + _Slot.OTHER_END - source
	var shift_x: float = 0.0
	var shift_z: float = 0.0
	for index in range(step.contacts[slot + _Slot.CONTACT_COUNT]):
		var other: int = step.contacts[slot + index]
		var way_x: float = x - ends[other + source + _Slot.END_X]
		var way_z: float = z - ends[other + source + _Slot.END_Z]
		var touch: float = girth + ends[other + _Slot.GIRTH]
		if way_x * way_x + way_z * way_z >= touch * touch:
			continue
		if absf(way_x) + absf(way_z) < 0.01 * touch:
			# Two on one spot have no direction to part in.
			var key: int = step.agents.tags[step.marks[slot + _Slot.AGENT] + _Agent.KEY]
			way_x = 0.1 * touch * (_AgentPool.draw(key, 1) - 0.50001)
			way_z = 0.1 * touch * (_AgentPool.draw(key, 2) - 0.50001)
		var share: float = lightness / (lightness + ends[other + _Slot.YIELD])
		var depth: float = share * (touch / sqrt(way_x * way_x + way_z * way_z) - 1.0)
		shift_x += way_x * depth
		shift_z += way_z * depth
	ends[target + _Slot.END_X] = x
	ends[target + _Slot.END_Z] = z
	var squared: float = shift_x * shift_x + shift_z * shift_z
	var least: float = LEAST_SHIFT * girth
	if squared < least * least:
		return
	var footing: _Footing = _footing
	var softness: float = minf(SOFTNESS, (MOST_SHIFT * girth) / sqrt(squared))
	# From its start again, so that the step as a whole crosses no wall.
	footing.slide(step.marks[slot + _Slot.START_CELL], ends[slot + _Slot.START_X], ends[slot + _Slot.START_Z], x + shift_x * softness, z + shift_z * softness)
	ends[target + _Slot.END_X] = footing.x
	ends[target + _Slot.END_Z] = footing.z
	step.marks[slot + _Slot.END_CELL] = footing.cell

## All move at once, so a whole correction would overshoot where several touch.
const SOFTNESS: float = 0.7

## In radii.
const LEAST_SHIFT: float = 0.01

const MOST_SHIFT: float = 0.6
