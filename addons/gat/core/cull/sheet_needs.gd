# Built from src/core/cull/sheet_needs.ts. Edit the source and run "npm run build".
@tool
## Holds what far cells play against the sheets that there are, and notes which they want. Bands are given as bits.
extends RefCounted

const _FrameLayout = preload("res://addons/gat/data/frame_layout.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _CellClips = preload("res://addons/gat/core/cull/cell_clips.gd")

## By slot, the bands that were wanted.
var wishes: PackedInt32Array = PackedInt32Array()
var _clips: _CellClips
# A set of slots for each band: those that a sheet can show from there, and those that were asked for.
var _served: PackedInt64Array = PackedInt64Array()
var _wanted: PackedInt64Array = PackedInt64Array()
# By slot, the bands that `_served` was filled for, with one more for the shared layers.
var _bands: PackedInt32Array = PackedInt32Array()
# The set of slots that the bands in `_usable_bands` all serve.
var _usable: PackedInt64Array = PackedInt64Array()
var _usable_bands: int = 0
var _has_sheets: bool = false

func _init(clips: _CellClips):
	# ERROR: Unsupported expression: SuperKeyword
	_clips = clips

## Call before a frame's first `want`.
func begin(frame: PackedFloat32Array) -> void:
	var clips: _CellClips = _clips
	clips.prepare()
	if _bands.size() != clips.shared_bit + 1:
		_bands.clear()
		_bands.resize(clips.shared_bit + 1)
		_served.clear()
		_served.resize(clips.width * _ImpostorLayout.BAND_COUNT)
		_wanted.resize(_served.size())
		_usable.resize(clips.width)
	var first: int = int(frame[_FrameLayout.FRAME_SHEETS])
	_has_sheets = false
	for slot in range(_FrameLayout.SLOT_HELD + 1, mini(clips.slot_count, frame.size() - first)):
		# As in shaders/parts/far_cull.inc, the band beside a sheet's makes do with it.
		var there: int = int(frame[first + slot])
		var bands: int = there | (there << 1) | (there >> 1)
		if there != 0:
			_has_sheets = true
		if bands != _bands[slot]:
			self._serve(slot, bands)
	var shared_bands: int = (1 << _ImpostorLayout.BAND_COUNT) - 1
	for shared in clips.shared_slots:
		shared_bands = shared_bands & _bands[shared]
	if shared_bands != _bands[clips.shared_bit]:
		self._serve(clips.shared_bit, shared_bands)
	_wanted.fill(0)
	_usable_bands = -1

func want(node: int, bands: int) -> void:
	var width: int = _clips.width
	var first: int = 0
	var left: int = bands
	while left != 0:
		if (left & 1) != 0:
			for word in range(width):
				_wanted[first + word] = _wanted[first + word] | _clips.sets[node * width + word]
		first += width
		left = left >> 1

## How many of a node's slots have sheets for all these bands: ALL, SOME or NONE.
func judge(node: int, bands: int) -> int:
	var clips: _CellClips = _clips
	if not _has_sheets:
		return NONE
	if bands != _usable_bands:
		self._find_usable(bands)
	var found: int = 0
	var lacking: int = 0
	for word in range(clips.width):
		var played: int = clips.sets[node * clips.width + word]
		# The blend's bit is the highest, and names no slot.
		if word == clips.width - 1:
			played = played ^ (played & (1 << (clips.blend_bit & 63)))
		found = found | (played & _usable[word])
		lacking = lacking | (played ^ (played & _usable[word]))
	if lacking == 0:
		return ALL
	return NONE if found == 0 else SOME

## Fills `wishes`, after a frame's last `want`.
func end() -> void:
	var clips: _CellClips = _clips
	wishes.resize(clips.slot_count)
	wishes.fill(0)
	for band in range(_ImpostorLayout.BAND_COUNT):
		for word in range(clips.width):
			var bits: int = _wanted[band * clips.width + word]
			if bits == 0:
				continue
			for bit in range(word * 64, mini(word * 64 + 64, clips.blend_bit)):
				if (bits & (1 << (bit & 63))) != 0:
					self._wish(bit, band)

func _wish(bit: int, band: int) -> void:
	if bit == _clips.shared_bit:
		for slot in _clips.shared_slots:
			self._wish(slot, band)
	elif bit != _FrameLayout.SLOT_HELD:
		wishes[bit] = wishes[bit] | (1 << band)

func _serve(slot: int, bands: int) -> void:
	_bands[slot] = bands
	var bit: int = 1 << (slot & 63)
	for band in range(_ImpostorLayout.BAND_COUNT):
		var word: int = band * _clips.width + (slot >> 6)
		_served[word] = (_served[word] | bit) ^ (bit if ((bands >> band) & 1) == 0 else 0)

func _find_usable(bands: int) -> void:
	var width: int = _clips.width
	_usable_bands = bands
	_usable.fill(-1)
	var first: int = 0
	var left: int = bands
	while left != 0:
		if (left & 1) != 0:
			for word in range(width):
				_usable[word] = _usable[word] & _served[first + word]
		first += width
		left = left >> 1

const NONE: int = 0

const SOME: int = 1

const ALL: int = 2
