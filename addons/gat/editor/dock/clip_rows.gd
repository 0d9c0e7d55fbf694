# Built from src/editor/dock/clip_rows.ts. Edit the source and run "npm run build".
@tool
## The rows of the clip table that the search shows, and those that are selected along with the document's own.
extends RefCounted

const _Document = preload("res://addons/gat/editor/dock/document.gd")

var _document: _Document
var _words: PackedStringArray = PackedStringArray()
var _others: PackedInt32Array = PackedInt32Array()
# The file and the rows' sources when those were selected. They are dropped once their numbers mean other rows.
var _layout: PackedStringArray = PackedStringArray()

func _init(document: _Document):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document

## Shows the rows whose names have all of these words. The selection moves to one of them.
func search(text: String) -> void:
	_words = text.split(" ", false)
	var shown: PackedInt32Array = self._list_shown(0, _document.options.clips.size() - 1)
	if shown.is_empty() or shown.has(_document.selected):
		_document.announce()
	else:
		_document.select(shown[0])

func is_shown(index: int) -> bool:
	var name: String = _document.options.clips[index]._get_baked_name()
	for word in _words:
		if not name.containsn(word):
			return false
	return true

func count_shown() -> int:
	return self._list_shown(0, _document.options.clips.size() - 1).size()

## Rising. A row that the search hides is left out, so that no edit reaches what cannot be seen.
func list_selected() -> PackedInt32Array:
	var selected: PackedInt32Array = PackedInt32Array()
	var has_others: bool = _others.has(_document.selected) and _layout == self._describe_layout()
	for index in _others if has_others else PackedInt32Array([_document.selected]):
		if index < _document.options.clips.size() and self.is_shown(index):
			selected.append(index)
	selected.sort()
	return selected

func select_only(index: int) -> void:
	self._select(PackedInt32Array([index]), index)

func toggle(index: int) -> void:
	var selected: PackedInt32Array = self.list_selected()
	if not selected.has(index):
		selected.append(index)
	elif selected.size() > 1:
		selected.erase(index)
	self._select(selected, index if selected.has(index) else selected[0])

## From the document's row, which stays.
func select_up_to(index: int) -> void:
	var start: int = _document.selected
	self._select(self._list_shown(mini(start, index), maxi(start, index)), start)

func select_all() -> void:
	self._select(self._list_shown(0, _document.options.clips.size() - 1), _document.selected)

func _select(rows: PackedInt32Array, current: int) -> void:
	_others = rows
	_layout = self._describe_layout()
	_document.select(current)

func _list_shown(first: int, last: int) -> PackedInt32Array:
	var shown: PackedInt32Array = PackedInt32Array()
	for index in range(first, last + 1):
		if self.is_shown(index):
			shown.append(index)
	return shown

func _describe_layout() -> PackedStringArray:
	var layout: PackedStringArray = PackedStringArray([_document.path])
	for row in _document.options.clips:
		layout.append(String(row.source))
	return layout
