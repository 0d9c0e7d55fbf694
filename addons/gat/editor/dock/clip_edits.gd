# Built from src/editor/dock/clip_edits.ts. Edit the source and run "npm run build".
@tool
## What can be done to the selected rows of the clip table. Each edit is one step to undo, or is refused with its reason.
extends RefCounted

const _Plain = preload("res://addons/gat/bake/plain.gd")
const _ClipRows = preload("res://addons/gat/editor/dock/clip_rows.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")

var rows: _ClipRows
var _document: _Document

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	rows = _ClipRows.new(document)

func can_edit() -> bool:
	return _document.has_own_clips() and not rows.list_selected().is_empty()

## Sets properties of the document's row, by name.
func change(action: String, values: Dictionary) -> void:
	self._change_rows(action, PackedInt32Array([_document.selected]), values)

## The same for all selected rows.
func change_selected(action: String, values: Dictionary) -> void:
	self._change_rows(action, rows.list_selected(), values)

func trim(start: float, end: float) -> void:
	self.change("Trim Clip", {
		"start_time": start,
		"end_time": end,
	})

## `place` is the row that it will stand before.
func move(place: int) -> void:
	var options: GatBakeOptions = _document.copy_options()
	var row: GatClipOptions = options.clips.pop_at(_document.selected)
	var index: int = clampi(place - 1 if place > _document.selected else place, 0, options.clips.size())
	options.clips.insert(index, row)
	_document.select(index)
	_document.edit("Reorder Clips", options)

func move_up() -> void:
	self.move(_document.selected - 1)

func move_down() -> void:
	self.move(_document.selected + 2)

func duplicate_row() -> void:
	var options: GatBakeOptions = _document.copy_options()
	self._insert_copy(options)
	_document.select(_document.selected + 1)
	_document.edit("Duplicate Clip", options)

## Cuts the row in two at the playhead.
func split() -> void:
	var options: GatBakeOptions = _document.copy_options()
	var first: GatClipOptions = options.clips[_document.selected]
	var time: float = snappedf(_document.playhead, TIME_STEP)
	var end: float = first._find_end(_document.find_source_length(first))
	if time < first.start_time + LEAST_PART or time > end - LEAST_PART:
		_document.refuse("Cannot split \"" + str(first._get_baked_name()) + "\" at one of its ends. Click in the timeline where to cut.")
		return
	self._insert_copy(options).start_time = time
	first.end_time = time
	_document.select(_document.selected + 1)
	_document.edit("Split Clip", options)

## The only row of a source clip stays, switched off, so that the clip can be had back.
func remove() -> void:
	var options: GatBakeOptions = _document.copy_options()
	var selected: PackedInt32Array = rows.list_selected()
	selected.reverse()
	for index in selected:
		var row: GatClipOptions = options.clips[index]
		var is_last: bool = _document.origin.source_clips.has(String(row.source))
		for other in options.clips:
			is_last = is_last and (other == row or other.source != row.source)
		if is_last:
			row.enabled = false
		else:
			options.clips.remove_at(index)
	_document.edit("Remove Clip", options)

## Goes back to what the source has and the bake detects. The name stays.
func revert() -> void:
	var options: GatBakeOptions = _document.copy_options()
	var selected: PackedInt32Array = rows.list_selected()
	for index in selected:
		options.clips[index] = _Plain.to_clip({
			"source": options.clips[index].source,
			"name": options.clips[index].name,
		})
	self._commit("Revert Clip", options, selected)

func list_events() -> Array[Dictionary]:
	var found: Array[Dictionary] = []
	found.assign(_document.origin.source_clips.get(String(self._row().source), {}).get("events", []))
	return self._row()._list_events(found)

func add_event(name: String, time: float) -> void:
	var added: Array[Dictionary] = self._row().added_events.duplicate()
	var event: Dictionary = {
		"name": name,
		"time": time,
	}
	added.append(event)
	self.change("Add Event", {
		"added_events": added,
	})

## Sets values of one of `list_events`, or removes it if there are none. The source's events of that name become the user's.
func change_event(action: String, index: int, values: Dictionary) -> void:
	var events: Array[Dictionary] = self.list_events()
	var first_added: int = events.size() - self._row().added_events.size()
	var taken_over: String = str(events[index].get("name")) if index < first_added else ""
	var added: Array[Dictionary] = []
	for at in range(events.size()):
		if at < first_added and events[at].get("name") != taken_over:
			continue
		if at != index:
			added.append(events[at])
		elif not values.is_empty():
			added.append(events[at].merged(values, true))
	var excluded: PackedStringArray = self._row().excluded_events.duplicate()
	if taken_over != "":
		excluded.append(taken_over)
	self.change(action, {
		"added_events": added,
		"excluded_events": excluded,
	})

func _row() -> GatClipOptions:
	return _document.get_row()

func _insert_copy(options: GatBakeOptions) -> GatClipOptions:
	var copy: GatClipOptions = _Plain.to_clip(_Plain.of(self._row()))
	var stem: String = RegEx.create_from_string("_[0-9]+$").sub(copy._get_baked_name(), "")
	var number: int = 2
	while self._count_named(options, "" + str(stem) + "_" + str(number)) > 0:
		number += 1
	copy.name = StringName("" + str(stem) + "_" + str(number))
	options.clips.insert(_document.selected + 1, copy)
	return copy

func _count_named(options: GatBakeOptions, name: String) -> int:
	var count: int = 0
	for row in options.clips:
		count += int(row.enabled and row._get_baked_name() == name)
	return count

func _change_rows(action: String, indices: PackedInt32Array, values: Dictionary) -> void:
	var options: GatBakeOptions = _document.copy_options()
	for index in indices:
		var row: GatClipOptions = options.clips[index]
		_Plain.fill(row, values)
		# With an end at the source's own, the clip follows when the source grows.
		if values.has("end_time") and row.end_time >= _document.find_source_length(row) - TIME_STEP:
			row.end_time = -1.0
	self._commit(action, options, indices)

## One row that cannot take the edit refuses it for all.
func _commit(action: String, options: GatBakeOptions, indices: PackedInt32Array) -> void:
	var renamed: Dictionary = {}
	for index in indices:
		var row: GatClipOptions = options.clips[index]
		var former: String = _document.options.clips[index]._get_baked_name()
		var length: float = _document.find_source_length(row)
		var problem: String = row._find_problem(length) if length > 0.0 else ""
		if self._count_named(options, row._get_baked_name()) > 1:
			problem = "another clip is called \"" + str(row._get_baked_name()) + "\". Choose another name."
		if problem != "" and row.enabled:
			_document.refuse("Cannot change \"" + str(former) + "\": " + str(problem))
			return
		if row._get_baked_name() != former:
			renamed.set(former, row._get_baked_name())
	_document.edit(action, options, false, renamed)

const TIME_STEP: float = 0.001

## Seconds: the shortest range that the mouse makes.
const LEAST_PART: float = 0.01
