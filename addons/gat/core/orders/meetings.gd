# Built from src/core/orders/meetings.ts. Edit the source and run "npm run build".
@tool
## Makes one group of those who were sent to one point between two steps, each by a call of its own, as a game's loop does.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Book = preload("res://addons/gat/core/orders/book.gd")
const _Duty = preload("res://addons/gat/core/orders/duty.gd")
const _Gatherings = preload("res://addons/gat/core/orders/gatherings.gd")

var _book: _Book
var _gatherings: _Gatherings
# A hash of the party and the point, and then the agent's key.
var _keys: PackedInt64Array = PackedInt64Array()
var _group: PackedInt32Array = PackedInt32Array()

func _init(book: _Book, gatherings: _Gatherings):
	# ERROR: Unsupported expression: SuperKeyword
	_book = book
	_gatherings = gatherings

func add(agent: int) -> void:
	_book.set_flag(agent, _Duty.IS_NEW, true)
	_book.newcomers.append(agent)

func gather() -> void:
	var book: _Book = _book
	_keys.clear()
	for agent in book.newcomers:
		if not book.is_newcomer(agent):
			continue
		book.set_flag(agent, _Duty.IS_NEW, false)
		_keys.append((self._hash_spot(agent) << KEY_BITS) + book.agents.tags[agent + _Agent.KEY])
	book.newcomers.clear()
	_keys.sort()
	for key in _keys:
		var agent: int = book.find_present((key & KEY_MASK) + 1)
		if agent == _Agent.NONE:
			continue
		if not _group.is_empty() and not self._belongs(agent):
			self._send_group()
		_group.append(agent)
	self._send_group()

func _belongs(agent: int) -> bool:
	var notes: PackedFloat32Array = _book.notes
	var first: int = _group[0]
	for axis in range(_Duty.SPOT_X, _Duty.SPOT_Z + 1):
		if notes[(agent >> _Duty.SHIFT) + axis] != notes[(first >> _Duty.SHIFT) + axis]:
			return false
	return _book.agents.tags[agent + _Agent.PARTY] == _book.agents.tags[first + _Agent.PARTY]

func _send_group() -> void:
	if _group.size() > 1:
		var notes: PackedFloat32Array = _book.notes
		var at: int = _group[0] >> _Duty.SHIFT
		_gatherings.send_group(_group, notes[at + _Duty.SPOT_X], notes[at + _Duty.SPOT_Y], notes[at + _Duty.SPOT_Z], false)
	_group.clear()

func _hash_spot(agent: int) -> int:
	var x: int = roundi(_book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_X] * 64.0)
	var z: int = roundi(_book.notes[(agent >> _Duty.SHIFT) + _Duty.SPOT_Z] * 64.0)
	return (x * 1000003 + z) & KEY_MASK

const KEY_BITS: int = 31

const KEY_MASK: int = 2147483647
