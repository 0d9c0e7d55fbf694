# Built from src/core/navigator/change_calls.ts. Edit the source and run "npm run build".
@tool
## The call by which a crowd tells the navigator what scripts did to its instances.
extends "res://addons/gat/core/navigator/step_calls.gd"

const _Change = preload("res://addons/gat/core/link/change.gd")
const _StepCalls = preload("res://addons/gat/core/navigator/step_calls.gd")

# One change, as the calls about agents take it.
var _changed_id: PackedInt32Array = PackedInt32Array()
var _changed_groups: PackedInt32Array = PackedInt32Array()
var _changed_mode: PackedByteArray = PackedByteArray()
var _changed_numbers: PackedFloat32Array = PackedFloat32Array()

## `count` is the crowd's, and `changes` are the records of its outbox.
func apply_changes(party: int, count: int, changes: PackedFloat64Array) -> void:
	if not agents.parties.has_party(party):
		return
	if count != agents.parties.sizes[party]:
		self.resize_party(party, count)
	_changed_id.resize(1)
	_changed_groups.resize(1)
	_changed_mode.resize(1)
	for at in range(0, changes.size(), _Change.WORDS):
		self._apply_change(party, changes, at)

func _apply_change(party: int, changes: PackedFloat64Array, at: int) -> void:
	var kinds: int = int(changes[at + _Change.KINDS])
	var ids: PackedInt32Array = _changed_id
	var numbers: PackedFloat32Array = _changed_numbers
	ids[0] = int(changes[at + _Change.ID])
	_changed_groups[0] = int(changes[at + _Change.GROUPS])
	_changed_mode[0] = int(changes[at + _Change.MODE])
	numbers.resize(_Exchange.PLACE_SIZE)
	if (kinds & _Change.RESETS) != 0:
		self.reset_agents(party, ids)
	if (kinds & _Change.SETS_GROUPS) != 0:
		self.set_agent_groups(party, ids, _changed_groups)
	if (kinds & _Change.SETS_MODE) != 0:
		self.set_agent_modes(party, ids, _changed_mode)
	if (kinds & _Change.SETS_TRAITS) != 0:
		for kind in range(_Exchange.TRAIT_COUNT):
			numbers[0] = changes[at + _Change.TRAITS + kind]
			self.set_agent_traits(party, ids, kind, numbers)
	numbers[_Exchange.PLACE_ID] = changes[at + _Change.ID]
	numbers[_Exchange.PLACE_X] = changes[at + _Change.X]
	numbers[_Exchange.PLACE_Y] = changes[at + _Change.Y]
	numbers[_Exchange.PLACE_Z] = changes[at + _Change.Z]
	numbers[_Exchange.PLACE_FACE_X] = changes[at + _Change.FACE_X]
	numbers[_Exchange.PLACE_FACE_Z] = changes[at + _Change.FACE_Z]
	if (kinds & _Change.PLACES) != 0:
		self.place_agents(party, numbers)
	elif (kinds & _Change.TURNS) != 0:
		self.turn_agents(party, numbers)
