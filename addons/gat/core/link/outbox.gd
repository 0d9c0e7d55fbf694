# Built from src/core/link/outbox.ts. Edit the source and run "npm run build".
@tool
## Finds what scripts did to the instances since the navigator was last told. The journals say where to look.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Gaits = preload("res://addons/gat/core/gait/gaits.gd")
const _Journal = preload("res://addons/gat/core/space/journal.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Roll = preload("res://addons/gat/core/space/roll.gd")
const _Change = preload("res://addons/gat/core/link/change.gd")
const _Ledger = preload("res://addons/gat/core/link/ledger.gd")
const _Stance = preload("res://addons/gat/core/link/stance.gd")
const _Traits = preload("res://addons/gat/core/link/traits.gd")

## What `gather` found: a record for each instance that changed.
var changes: PackedFloat64Array = PackedFloat64Array()
## The instances whose groups or traits changed.
var edits: _Journal = _Journal.new()
## MODE_HELD or MODE_ABSENT where that goes for the whole crowd.
var crowd_mode: int = _Agent.MODE_ACTIVE
## While the editor previews, the rows as scripts and placements left them. Else empty.
var homes: PackedFloat32Array = PackedFloat32Array()
var keeps_homes: bool = false
var _seen_moves: int = -1
var _seen_edits: int = -1
var _moves_all: bool = false
var _front_x: float = 0.0
var _front_z: float = 1.0
var _roll: _Roll
var _places: _Places
var _ledger: _Ledger
var _traits: _Traits
var _stance: _Stance
var _gaits: _Gaits

func _init(roll: _Roll, places: _Places, ledger: _Ledger, traits: _Traits, stance: _Stance, gaits: _Gaits):
	# ERROR: Unsupported expression: SuperKeyword
	_roll = roll
	_places = places
	_ledger = ledger
	_traits = traits
	_stance = stance
	_gaits = gaits

func may_have_changes() -> bool:
	var has_news: bool = _seen_moves != _places.moves.total or _seen_edits != edits.total
	_gaits.judge_touched()
	return has_news or _gaits.changed.count > 0 or self._has_new_front()

## Call after the navigator's own moves, which must not go back to it. There must have been no other changes.
func pass_over_moves() -> void:
	_seen_moves = _places.moves.total

## Call when the crowd's node has moved.
func move_all() -> void:
	_moves_all = true
	edits.note_all()

func forget_move_of_all() -> void:
	_moves_all = false

func gather() -> void:
	var moves: _Journal = _places.moves
	changes.clear()
	_gaits.judge_touched()
	if moves.is_lost(_seen_moves) or edits.is_lost(_seen_edits) or self._has_new_front():
		for id in range(_ledger.count):
			self._compare(id)
	else:
		for position in range(_seen_moves, moves.total):
			self._compare(moves.id_at(position))
		for position in range(_seen_edits, edits.total):
			self._compare(edits.id_at(position))
		for place in range(_gaits.changed.count):
			self._compare(_gaits.changed.ids[place])
	_gaits.changed.clear()
	_seen_moves = moves.total
	_seen_edits = edits.total
	_moves_all = false
	_front_x = _gaits.front_x
	_front_z = _gaits.front_z

func _has_new_front() -> bool:
	return _front_x != _gaits.front_x or _front_z != _gaits.front_z

func _compare(id: int) -> void:
	var ledger: _Ledger = _ledger
	if id >= ledger.count:
		return
	var tags: PackedInt32Array = ledger.tags
	var tag: int = id * _Ledger.TAGS
	var flags: int = tags[tag + _Ledger.FLAGS]
	var is_new: bool = (flags & _Ledger.IS_NEW) != 0
	var can_stand: bool = _stance.measure(_places.rows, id * _Layout.MATRIX_WORDS)
	var mode: int = self._choose_mode(id) if can_stand and _stance.has_space else _Agent.MODE_ABSENT
	var old_mode: int = tags[tag + _Ledger.MODE]
	# As 32 bits with a sign.
	var groups: int = _roll.groups[id] - ((_roll.groups[id] >> 31) << 32)
	var kinds: int = _Change.RESETS | _Change.PLACES if is_new else self._compare_rows(id)
	if keeps_homes and kinds != 0:
		self._keep_home(id)
	if _moves_all or (old_mode == _Agent.MODE_ABSENT and mode != old_mode):
		kinds = kinds | _Change.PLACES
	if not can_stand:
		kinds = kinds & _Change.RESETS
	if is_new or mode != old_mode:
		kinds = kinds | _Change.SETS_MODE
	if is_new or groups != tags[tag + _Ledger.GROUPS]:
		kinds = kinds | _Change.SETS_GROUPS
	if _traits.has_own(id) if is_new else flags != 0:
		kinds = kinds | _Change.SETS_TRAITS
	if kinds == 0:
		return
	tags[tag + _Ledger.MODE] = mode
	tags[tag + _Ledger.GROUPS] = groups
	tags[tag + _Ledger.FLAGS] = 0
	_places.is_unsteered[id] = 1 if mode == _Agent.MODE_ABSENT else 0
	if (kinds & _Change.PLACES) != 0 or mode == _Agent.MODE_ABSENT:
		ledger.stamp(id, _Ledger.MOVED)
	if (kinds & (_Change.PLACES | _Change.SCALES)) != 0:
		self._enter_stance(id)
	if kinds != _Change.SCALES:
		self._add(id, kinds, mode, groups)

func _choose_mode(id: int) -> int:
	if crowd_mode == _Agent.MODE_ABSENT or not _roll.is_shown(id) or _traits.is_out(id):
		return _Agent.MODE_ABSENT
	var mode: int = _gaits.mode_of(id)
	return crowd_mode if mode == _Agent.MODE_ACTIVE else mode

## One that is only turned or scaled walks on.
func _compare_rows(id: int) -> int:
	var rows: PackedFloat32Array = _places.rows
	var words: PackedFloat32Array = _ledger.words
	var stance: _Stance = _stance
	var at: int = id * _Ledger.WORDS
	if rows[at + 3] != words[at + _Ledger.X] or rows[at + 7] != words[at + _Ledger.Y]:
		return _Change.PLACES
	if rows[at + 11] != words[at + _Ledger.Z]:
		return _Change.PLACES
	var turn: float = absf(stance.face_x - words[at + _Ledger.FACE_X]) + absf(stance.face_z - words[at + _Ledger.FACE_Z])
	if turn > ROUNDING:
		_ledger.stamp(id, _Ledger.TURNED)
		return _Change.TURNS | _Change.SCALES
	var growth: float = absf(stance.scale.x - words[at + _Ledger.SCALE_X]) + absf(stance.scale.y - words[at + _Ledger.SCALE_Y]) + absf(stance.scale.z - words[at + _Ledger.SCALE_Z])
	return _Change.SCALES if growth > ROUNDING * stance.scale.length() else 0

func _enter_stance(id: int) -> void:
	var rows: PackedFloat32Array = _places.rows
	var words: PackedFloat32Array = _ledger.words
	var at: int = id * _Ledger.WORDS
	words[at + _Ledger.X] = rows[at + 3]
	words[at + _Ledger.Y] = rows[at + 7]
	words[at + _Ledger.Z] = rows[at + 11]
	_stance.scale.write(words, at + _Ledger.SCALE_X)
	words[at + _Ledger.FACE_X] = _stance.face_x
	words[at + _Ledger.FACE_Z] = _stance.face_z
	words[at + _Ledger.SIZE] = _stance.size

func _keep_home(id: int) -> void:
	for word in range(id * _Layout.MATRIX_WORDS, (id + 1) * _Layout.MATRIX_WORDS):
		homes[word] = _places.rows[word]

func _add(id: int, kinds: int, mode: int, groups: int) -> void:
	var changes: PackedFloat64Array = self.changes
	var at: int = changes.size()
	changes.resize(at + _Change.WORDS)
	changes[at + _Change.ID] = float(id)
	changes[at + _Change.KINDS] = float(kinds)
	changes[at + _Change.X] = _stance.point.x
	changes[at + _Change.Y] = _stance.point.y
	changes[at + _Change.Z] = _stance.point.z
	changes[at + _Change.FACE_X] = _stance.face_x
	changes[at + _Change.FACE_Z] = _stance.face_z
	changes[at + _Change.MODE] = float(mode)
	changes[at + _Change.GROUPS] = float(groups)
	for which in range(_Traits.IS_OUT):
		changes[at + _Change.TRAITS + which] = _traits.read(id, which)

## A heading or a scale that differs by less was not changed, but only rounded.
const ROUNDING: float = 0.00001
