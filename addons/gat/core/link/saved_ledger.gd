# Built from src/core/link/saved_ledger.ts. Edit the source and run "npm run build".
@tool
## The ledger in a saved state: the crowd's global rows, the ledger's words, the slopes, and the rows a step ago.
extends RefCounted

const _Layout = preload("res://addons/gat/data/layout.gd")
const _Agent = preload("res://addons/gat/core/agents/agent.gd")
const _Places = preload("res://addons/gat/core/space/places.gd")
const _Ledger = preload("res://addons/gat/core/link/ledger.gd")
const _Link = preload("res://addons/gat/core/link/link.gd")
const _Stance = preload("res://addons/gat/core/link/stance.gd")

## What `write` made.
var words: PackedFloat32Array = PackedFloat32Array()
var _link: _Link
var _places: _Places

func _init(link: _Link, places: _Places):
	# ERROR: Unsupported expression: SuperKeyword
	_link = link
	_places = places

func write() -> void:
	var ledger: _Ledger = _link.ledger
	words.clear()
	if not ledger.is_kept:
		return
	words.resize(_Layout.MATRIX_WORDS)
	_link.stance.to_global.write(words, 0)
	words.append_array(ledger.words)
	words.append_array(ledger.slopes)
	if _places.previous.count > 0:
		words.append_array(_places.previous.words)
	else:
		words.append_array(_places.rows)

func accepts(words: PackedFloat32Array, tags: PackedInt32Array, count: int) -> bool:
	var previous: int = self._find_previous(count)
	if words.size() != previous + count * _Layout.MATRIX_WORDS or tags.size() != count * _Ledger.TAGS:
		return false
	for word in words:
		if not is_finite(word):
			return false
	for id in range(count):
		var mode: int = tags[id * _Ledger.TAGS + _Ledger.MODE]
		var flags: int = tags[id * _Ledger.TAGS + _Ledger.FLAGS]
		var at: int = _Layout.MATRIX_WORDS + id * _Ledger.WORDS
		if mode != _Agent.MODE_ACTIVE and mode != _Agent.MODE_HELD and mode != _Agent.MODE_ABSENT:
			return false
		if flags < 0 or flags > _Ledger.ALL_FLAGS or words[at + _Ledger.SIZE] < 0.0:
			return false
		for word in range(at + _Ledger.SCALE_X, at + _Ledger.WORDS):
			if absf(words[word]) > _Stance.FARTHEST:
				return false
	return true

func read(words: PackedFloat32Array, tags: PackedInt32Array) -> void:
	var ledger: _Ledger = _link.ledger
	var slopes: int = _Layout.MATRIX_WORDS + ledger.count * _Ledger.WORDS
	var previous: int = self._find_previous(ledger.count)
	_link.stance.to_global.read(words, 0)
	_link.stance.follow_space()
	ledger.words.clear()
	ledger.words.append_array(words.slice(_Layout.MATRIX_WORDS, slopes))
	ledger.slopes.clear()
	ledger.slopes.append_array(words.slice(slopes, previous))
	ledger.tags.clear()
	ledger.tags.append_array(tags)
	for id in range(ledger.count):
		_places.is_unsteered[id] = 0 if ledger.is_present(id) else 1
	_link.outbox.forget_move_of_all()
	if ledger.count == 0:
		return
	self.words.clear()
	self.words.append_array(words.slice(previous, words.size()))
	_places.keep_previous()
	_places.previous.write(0, self.words, 0, ledger.count)
	_link.mover.find_moving()

static func _find_previous(count: int) -> int:
	return _Layout.MATRIX_WORDS + count * (_Ledger.WORDS + 2)
