# Built from src/render/impostor/atlases.ts. Edit the source and run "npm run build".
@tool
## The models and atlases that crowds are using, and the budget that the atlases share. Follow each `acquire_` with its `release_`.
extends RefCounted

const _ImpostorBudget = preload("res://addons/gat/data/impostor_budget.gd")
const _Atlas = preload("res://addons/gat/render/impostor/atlas.gd")
const _AtlasPages = preload("res://addons/gat/render/impostor/atlas_pages.gd")
const _ImpostorModel = preload("res://addons/gat/render/impostor/model.gd")
const _SharedModel = preload("res://addons/gat/render/impostor/shared_model.gd")
const _Sheet = preload("res://addons/gat/render/impostor/sheet.gd")
const _SheetMaker = preload("res://addons/gat/render/impostor/sheet_maker.gd")

var _models: Dictionary = Dictionary()
var _atlases: Dictionary = Dictionary()

## `create` makes the model, unbuilt.
func acquire_model(key: Array, create: Callable) -> _SharedModel:
	if not _models.has(key):
		_models.set(key, _SharedModel.new(create.call()))
	_models.get(key).users += 1
	return _models.get(key)

func release_model(shared: _SharedModel) -> void:
	shared.users -= 1
	if shared.users > 0:
		return
	shared.job.stop()
	_models.erase(_models.find_key(shared))

## `create` makes its sheet maker.
func acquire_atlas(key: Array, create: Callable, slots: int) -> _Atlas:
	if not _atlases.has(key):
		_atlases.set(key, _Atlas.new(create.call(), slots, _ImpostorBudget.read()))
	_atlases.get(key).users += 1
	return _atlases.get(key)

func release_atlas(atlas: _Atlas) -> void:
	atlas.users -= 1
	if atlas.users > 0:
		return
	atlas.release()
	_atlases.erase(_atlases.find_key(atlas))

## Returns the first of so many lines in `pages`, or -1. Sheets that have gone unused give way, the oldest first.
func find_room(pages: _AtlasPages, lines: int, frame: int) -> int:
	var first: int = pages.take(lines, self._count_spare_bytes())
	while first < 0:
		var has_dropped: bool = self._drop_oldest(frame)
		for atlas in _atlases.values():
			if atlas.pages != pages:
				atlas.pages.trim()
		first = pages.take(lines, self._count_spare_bytes())
		if not has_dropped:
			break
	return first

func _count_spare_bytes() -> int:
	var spare: int = _ImpostorBudget.read()
	for atlas in _atlases.values():
		spare -= atlas.pages.count_bytes()
	return spare

func _drop_oldest(frame: int) -> bool:
	var owner: _Atlas = null
	var oldest: _Sheet = null
	for atlas in _atlases.values():
		var stale: _Sheet = atlas.find_stale(frame)
		if stale == null or (oldest != null and oldest.wanted_frame <= stale.wanted_frame):
			continue
		owner = atlas
		oldest = stale
	if owner != null:
		owner.drop(oldest)
	return owner != null
