# Built from src/render/impostor/sheet_maker.ts. Edit the source and run "npm run build".
@tool
## Draws a model's sheets, one after another. One thread may use it at a time, and it calls no server.
extends RefCounted

const _Rasteriser = preload("res://addons/gat/core/sketch/rasteriser.gd")
const _Sketcher = preload("res://addons/gat/core/sketcher.gd")
const _ImpostorLayout = preload("res://addons/gat/data/impostor_layout.gd")
const _VertexFrames = preload("res://addons/gat/data/vertex_frames.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")

var _model: _ImpostorModel
var _sketcher
var _layers: int
var _removable: PackedInt32Array
var _cover: PackedByteArray
var _sides: PackedInt32Array
var _has_model: bool = false
var _slot: int = -1
var _band: int = 0
var _has_begun: bool = false

## Main thread. `cover` is each swatch's opacity, of 255, and `sides` each surface's cull mode. `removable` has the
## bits of the meshes that an instance may be without. A deep tile leaves out what is behind any other.
func _init(model: _ImpostorModel, is_deep: bool, cover: PackedByteArray, sides: PackedInt32Array, removable: PackedInt32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_model = model
	_sketcher = model.clips.create_sketcher()
	_layers = _ImpostorLayout.MOST_LAYERS if is_deep else 1
	_removable = removable
	_cover = cover.duplicate()
	_sides = sides.duplicate()
	_sides.resize(model.surfaces.size())
	# A tile that is not deep shows what an instance wears by default.
	for index in range(model.surfaces.size()):
		if not is_deep and model.surfaces[index].body.shown_when != 0:
			_sides[index] = _Rasteriser.SIDE_NEITHER

## Drops any sheet that is half done. The work is all left to `sketch`.
func start(slot: int, band: int) -> void:
	_slot = slot
	_band = band
	_has_begun = false

## Draws up to so many more tiles. Returns true once the sheet is whole, or cannot be made. Any thread.
func sketch(tiles: int) -> bool:
	if not _has_begun:
		self._begin()
	for _tile in range(tiles):
		if _model.frames != null:
			self._send_frames(_model.frames)
		if not _sketcher.continue_sheet():
			return true
	return false

## The sheet, as src/data/impostor_layout.ts has it. It is empty if it could not be made.
func take() -> PackedByteArray:
	return _sketcher.read_sheet() if _has_begun else PackedByteArray()

func _begin() -> void:
	if not _has_model:
		_model.send(_sketcher)
		_sketcher.set_sketch_style(_layers, _removable, _cover, _sides)
	_has_model = true
	_has_begun = true
	_model.clips.start_sheet(_sketcher, _slot, _band)

func _send_frames(frames: _VertexFrames) -> void:
	var size: int = frames.column_count * frames.record_words * 4
	for _side in range(2):
		var number: int = _sketcher.find_lacking_frame()
		if number >= 0:
			_sketcher.put_lacking_frame(number, frames.bytes.slice(number * size, (number + 1) * size))
