# Built from src/render/impostor/supply.ts. Edit the source and run "npm run build".
@tool
## Gets a crowd the model, the palette and the atlas that fit it now. Each is made in the background, from the one before.
extends RefCounted

const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _Atlas = preload("res://addons/gat/render/impostor/atlas.gd")
const _Atlases = preload("res://addons/gat/render/impostor/atlases.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")
const _Palette = preload("res://addons/gat/render/impostor/palette.gd")
const _SharedModel = preload("res://addons/gat/render/impostor/shared_model.gd")
const _SheetMaker = preload("res://addons/gat/render/impostor/sheet_maker.gd")

## Null until all three are there.
var atlas: _Atlas = null
var palette: _Palette
## Counts the changes that materials must hear of.
var version: int = 0
var _atlases: _Atlases
var _outfit: _Outfit
var _state: _CrowdState
var _model: _SharedModel = null
var _model_key: Array = []
var _atlas_key: Array = []

func _init(atlases: _Atlases, outfit: _Outfit, state: _CrowdState, colors: _Palette):
	# ERROR: Unsupported expression: SuperKeyword
	_atlases = atlases
	_outfit = outfit
	_state = state
	palette = colors

## Whether `update` has run since the last `release`.
func has_begun() -> bool:
	return _model != null

## Call once a frame. `texel` is in metres.
func update(texel: float, is_deep: bool, is_linear: bool) -> void:
	var key: Array = [_ImpostorModel.describe(_outfit, _state, is_linear), texel]
	if key != _model_key:
		self.release()
		_model_key = key
		_model = _atlases.acquire_model(key, func(): return _ImpostorModel.new(_outfit, _state, texel, is_linear))
	var shared: _SharedModel = _model
	if not shared.job.is_done():
		return
	var is_repainted: bool = palette.update(shared.model)
	version += int(is_repainted)
	var removable: PackedInt32Array = _state.core.list_removable_meshes()
	if not palette.is_ready:
		self._release_atlas()
	elif is_repainted or atlas == null or is_deep != _atlas_key[0] or removable != _atlas_key[1]:
		self._fit_atlas(shared.model, is_deep, removable)

func release() -> void:
	self._release_atlas()
	if _model != null:
		_atlases.release_model(_model)
	_model = null
	_model_key = []

func _fit_atlas(model: _ImpostorModel, is_deep: bool, removable: PackedInt32Array) -> void:
	var cover: PackedByteArray = palette.cover.duplicate()
	var sides: PackedInt32Array = palette.sides.duplicate()
	var key: Array = [is_deep, removable, model, cover, sides]
	if key == _atlas_key:
		return
	self._release_atlas()
	_atlas_key = key
	var slots: int = _state.playback.table.clips.size()
	atlas = _atlases.acquire_atlas(key, func(): return _SheetMaker.new(model, is_deep, cover, sides, removable), slots)
	version += 1

func _release_atlas() -> void:
	if atlas != null:
		_atlases.release_atlas(atlas)
	atlas = null
	_atlas_key = []
