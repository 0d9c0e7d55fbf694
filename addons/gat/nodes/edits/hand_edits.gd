# Built from src/nodes/edits/hand_edits.ts. Edit the source and run "npm run build".
@tool
## Lays a crowd's hand edits over its layout. The layout is the rows of a placement, or with none those that the crowd
## has. It is not kept: `_lift` gets it back from the crowd.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _Layout = preload("res://addons/gat/data/layout.gd")
const _Words = preload("res://addons/gat/data/words.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Dresser = preload("res://addons/gat/nodes/edits/dresser.gd")
const _EditRecord = preload("res://addons/gat/nodes/edits/edit_record.gd")

var record: _EditRecord = _EditRecord.new()
var dresser: _Dresser
## Whether each id of the layout belongs to a node, which alone decides where its instance is.
var is_on_nodes: bool = false
## The count that a scene has just given, or -1. The edits of a base scene may raise it before the scene's own arrive.
var loaded_count: int = -1
var _crowd: Node3D
var _state: _CrowdState
# The ids that the edits have removed, as against a script.
var _removed: Dictionary = {}
# The record as it was before a layout made it change ids. The next layout starts from this, so the ids come back.
var _unfitted: Dictionary = {}

func _init(crowd: Node3D, state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_crowd = crowd
	_state = state
	dresser = _Dresser.new(crowd, state, record)

## How many instances a placement is asked for.
func count_laid_out() -> int:
	return maxi(_state.core.get_count() - record.painted.size(), 0)

## Call when the crowd gets another placement, or none.
func follow_placement(placement: GatPlacement) -> void:
	if placement == null:
		_unfitted = {}

## Sets the crowd's count and transforms to a layout with the edits over it.
func lay_over(layout: PackedFloat32Array) -> void:
	dresser.follow_count()
	self._bring_back()
	var count: int = self._fit(floori(float(layout.size()) / _Layout.MATRIX_WORDS))
	_state.core.set_count(count)
	_state.set_rows(layout if record.is_empty() else self._merge(layout, count), 0)
	_state.core.teleport(0, count)
	self._remove_and_dress()

## Call when the count may have changed with no layout.
func follow_count() -> void:
	if record.is_empty():
		return
	var is_fit: bool = _unfitted.is_empty() and record.list_strays(0, _state.core.get_count()).is_empty()
	# In a game, instances may have walked away from where the edits put them.
	if is_fit and not Engine.is_editor_hint():
		dresser.follow_count()
	else:
		self.lay_over(self._lift(self.count_laid_out()))

## Takes edits that the crowd's count and transforms already show, as a scene or an undo has just set them.
func restore(stored: Dictionary) -> void:
	if not record.is_empty() and loaded_count >= 0:
		_state.core.set_count(mini(loaded_count, _state.core.get_count()))
	loaded_count = -1
	dresser.follow_count()
	self._bring_back()
	_unfitted = {}
	record.read(stored)
	if record.list_strays(0, _state.core.get_count()).is_empty():
		self._remove_and_dress()
	else:
		self.follow_count()

## Lays other edits over the same layout.
func change(stored: Dictionary) -> void:
	if stored.is_empty() and record.is_empty():
		return
	_unfitted = {}
	var layout: PackedFloat32Array = self._lift(self.count_laid_out())
	record.read(stored)
	self.lay_over(layout)

## For a brush, which cannot afford `change` for each dab. So is `erase`.
func paint(places: Array[Transform3D]) -> void:
	_unfitted = {}
	var ids: PackedInt32Array = record.paint(places, _state.core.get_count())
	var reused: Dictionary = {}
	for id in ids:
		if _removed.erase(id):
			reused.set(id, true)
	self._reuse(reused)
	for index in range(ids.size()):
		_state.core.set_count(maxi(_state.core.get_count(), ids[index] + 1))
		_state.set_transform(ids[index], places[index])
		_state.core.teleport(ids[index], 1)
	_state.arrivals += ids.size()

## Deletes the pinned instances in a sphere, and keeps it clear of the layout's.
func erase(sphere: Vector4) -> void:
	_unfitted = {}
	for id in self._find_in(sphere):
		var is_pinned: bool = record.is_pinned(id)
		if record.homes.has(id):
			_state.set_transform(id, record.homes.get(id))
		if is_pinned:
			record.delete_instance(id)
		if is_pinned or not is_on_nodes:
			self._remove(id)
	if not is_on_nodes and self.count_laid_out() > 0:
		record.erased.append(sphere)

## The removed ids that the edits do not account for.
func list_others_removed() -> PackedInt32Array:
	if _removed.is_empty():
		return _state.core.list_free_ids()
	var others: PackedInt32Array = PackedInt32Array()
	for id in _state.core.list_free_ids():
		if not _removed.has(id):
			others.append(id)
	return others

## Gives the pinned instances ids that a layout of this many leaves room for. Returns the crowd's count.
func _fit(laid_out: int) -> int:
	var record: _EditRecord = self.record
	if not _unfitted.is_empty():
		record.read(_unfitted)
	if is_on_nodes and not record.moved.is_empty():
		_unfitted = record.write()
		record.detach_moved()
	var count: int = mini(maxi(laid_out, record.moved.size()) + record.painted.size(), _Format.MAX_INSTANCES)
	var strays: PackedInt32Array = record.list_strays(count - record.painted.size() if is_on_nodes else 0, count)
	if not strays.is_empty() and _unfitted.is_empty():
		_unfitted = record.write()
	if strays.is_empty() and not is_on_nodes:
		_unfitted = {}
	record.renumber(strays, count)
	return count

func _merge(layout: PackedFloat32Array, count: int) -> PackedFloat32Array:
	var record: _EditRecord = self.record
	var rows: PackedFloat32Array = PackedFloat32Array()
	var source: PackedFloat32Array = self._resize(layout, count - record.painted.size())
	var taken: int = 0
	for id in self._list_painted():
		var run: int = id * _Layout.MATRIX_WORDS - rows.size()
		if run > 0:
			rows.append_array(source.slice(taken, taken + run))
		taken += run
		rows.append_array(_Words.rows_of(record.painted.get(id)))
	rows.append_array(source.slice(taken))
	for id in record.moved.keys():
		record.homes.set(id, _Words.transform_at(rows, id))
		_Words.write_transform(rows, id * _Layout.MATRIX_WORDS, record.moved.get(id))
	return rows

## The opposite of `_merge`. The count may have been cut since.
func _lift(laid_out: int) -> PackedFloat32Array:
	var count: int = _state.core.get_count()
	# While a navigation's preview has them walk, these are where they started.
	var rows: PackedFloat32Array = self._resize(_crowd.get("_instance_rows"), count)
	for id in record.homes.keys():
		if id < count:
			_Words.write_transform(rows, id * _Layout.MATRIX_WORDS, record.homes.get(id))
	var layout: PackedFloat32Array = PackedFloat32Array()
	var next: int = 0
	for id in self._list_painted():
		if id >= count:
			break
		if id > next:
			layout.append_array(rows.slice(next * _Layout.MATRIX_WORDS, id * _Layout.MATRIX_WORDS))
		next = id + 1
	layout.append_array(rows.slice(next * _Layout.MATRIX_WORDS))
	return self._resize(layout, laid_out)

## New rows stand at the origin.
func _resize(rows: PackedFloat32Array, count: int) -> PackedFloat32Array:
	var resized: PackedFloat32Array = rows.slice(0, count * _Layout.MATRIX_WORDS)
	while resized.size() < count * _Layout.MATRIX_WORDS:
		resized.append_array(_Words.rows_of(Transform3D.IDENTITY))
	return resized

func _list_painted() -> PackedInt32Array:
	var ids: PackedInt32Array = PackedInt32Array(record.painted.keys())
	ids.sort()
	return ids

func _remove_and_dress() -> void:
	var record: _EditRecord = self.record
	for id in record.deleted.keys():
		if not is_on_nodes or record.painted.has(id):
			self._remove(id)
	if not is_on_nodes:
		for sphere in record.erased:
			for id in self._find_in(sphere):
				if not record.is_pinned(id):
					self._remove(id)
	dresser.dress()

func _find_in(sphere: Vector4) -> PackedInt32Array:
	return _state.core.find_in_radius(Transform3D.IDENTITY, Vector3(sphere.x, sphere.y, sphere.z), sphere.w, -1)

func _remove(id: int) -> void:
	if not _state.core.has_instance(id):
		return
	_state.remove_instance(id)
	_removed.set(id, true)
	dresser.forget(id)

func _bring_back() -> void:
	self._reuse(_removed)
	_removed.clear()

# The core hands out only the id that was removed last, so those that are in the way are removed again.
func _reuse(ids: Dictionary) -> void:
	if ids.is_empty():
		return
	var others: PackedInt32Array = PackedInt32Array()
	var missing: int = ids.size()
	while missing > 0 and _state.core.count_free_ids() > 0:
		var id: int = _state.core.reuse_id()
		if ids.has(id):
			missing -= 1
		else:
			others.append(id)
	others.reverse()
	_state.core.remove_instances(others)
	_state.arrivals += ids.size() - missing
