# Built from src/editor/renaming/crowd_clips.ts. Edit the source and run "npm run build".
@tool
## Finds and renames the clips that crowds name. It uses properties alone, since a crowd whose own script is no tool
## script has no methods in the editor.
extends RefCounted

const _ClipRenames = preload("res://addons/gat/editor/renaming/clip_renames.gd")

## The sequences and graphs that were changed in place.
var edited: Array[Resource] = []
## Whether a crowd was given a copy of one instead.
var has_copied: bool = false
var _renames: _ClipRenames
var _protected: Array[Resource]
# By sequence or graph: itself or its copy, renamed. Crowds may share one, and a swap must not be made twice.
var _done: Dictionary = Dictionary()
var _renamed_parts: Array[Resource] = []

## `others` are the parts that something else plays too, which must keep the old names.
func _init(renames: _ClipRenames, others: Array[Resource]):
	# ERROR: Unsupported expression: SuperKeyword
	_renames = renames
	_protected = others

## The sequences and animation nodes of a crowd or an AnimationTree.
static func list_parts(node: Node) -> Array[Resource]:
	var parts: Array[Resource] = []
	for holder in _list_holders(node):
		parts.append_array(_list_parts_of(holder))
	return parts

## The clips that a crowd would play.
static func list_played(crowd: Node) -> PackedStringArray:
	var names: PackedStringArray = (crowd.get("autoplay_clips")).duplicate()
	if names.is_empty():
		names.append(str(crowd.get("autoplay")))
	for part in list_parts(crowd):
		names.append_array(_list_names(part))
	return names

static func _list_holders(node: Node) -> Array[Resource]:
	var values: Array = [node.get("tree_root" if node is AnimationTree else "graph")]
	if node.get("sequences"):
		values.append_array(node.get("sequences"))
	var holders: Array[Resource] = []
	for value in values:
		if value is Resource:
			holders.append(value)
	return holders

static func _list_parts_of(holder: Resource) -> Array[Resource]:
	var parts: Array[Resource] = [holder]
	var next: int = 0
	while next < parts.size():
		for property in parts[next].get_property_list():
			if property.get("type") != Variant.Type.TYPE_OBJECT:
				continue
			var value = parts[next].get(str(property.get("name")))
			if value is AnimationNode and not parts.has(value):
				parts.append(value)
		next += 1
	return parts

static func _list_names(part: Resource) -> PackedStringArray:
	if part is GatSequence:
		return part.clips
	return PackedStringArray([part.animation]) if part is AnimationNodeAnimation else PackedStringArray()

## Returns whether the crowd named any of the clips.
func rename_in(crowd: Node) -> bool:
	var values: Dictionary = {
		"autoplay": StringName(_renames.apply(str(crowd.get("autoplay")))),
		"autoplay_clips": _renames.apply_to_all(crowd.get("autoplay_clips")),
	}
	if crowd.get("_blend_times"):
		values.set("_blend_times", self._rename_pairs(crowd.get("_blend_times")))
	if crowd.get("_hand_edits"):
		values.set("_hand_edits", self._rename_chosen(crowd.get("_hand_edits")))
	var is_changed: bool = self._rename_weights(crowd)
	for holder in self._list_holders(crowd):
		self._rename_holder(holder)
		is_changed = is_changed or _done.has(holder)
	if crowd.get("graph"):
		values.set("graph", _done.get(crowd.get("graph"), crowd.get("graph")))
	if crowd.get("sequences"):
		var sequences: Array[GatSequence] = []
		for sequence in crowd.get("sequences"):
			sequences.append(_done.get(sequence, sequence))
		values.set("sequences", sequences)
	for property in values.keys():
		if crowd.get(property) == values.get(property):
			continue
		crowd.set(property, values.get(property))
		is_changed = true
	return is_changed

func _rename_chosen(hand_edits: Dictionary) -> Dictionary:
	var renamed: Dictionary = hand_edits.duplicate(true)
	for look in (renamed.get("looks", {})).values():
		if look.has("clip"):
			look.set("clip", StringName(_renames.apply(str(look.get("clip")))))
	return renamed

## Those of the crowd's own variation. The character's has followed with its bake.
func _rename_weights(crowd: Node) -> bool:
	var variation = crowd.get("variation")
	if variation == null or variation == (crowd.get("character")).variation:
		return false
	if _renamed_parts.has(variation):
		return true
	if not _renames.apply_to_weights(variation):
		return false
	_renamed_parts.append(variation)
	EditorInterface.set_object_edited(variation, true)
	return true

## A key is "from>to", and a name may have that sign too.
func _rename_pairs(times: Dictionary) -> Dictionary:
	var renamed: Dictionary = {}
	for key in times.keys():
		var pair: String = str(key)
		for cut in range(1, str(key).count(">") + 1):
			var pieces: PackedStringArray = str(key).split(">")
			var ends: PackedStringArray = PackedStringArray([">".join(pieces.slice(0, cut)), ">".join(pieces.slice(cut))])
			if _renames.changes_any(ends):
				pair = ">".join(_renames.apply_to_all(ends))
		# A time that was left over from an earlier clip of the new name gives way.
		if pair != key or not renamed.has(pair):
			renamed.set(pair, times.get(key))
	return renamed

func _rename_holder(holder: Resource) -> void:
	if _done.has(holder):
		return
	var is_named: bool = false
	var is_protected: bool = false
	for part in self._list_parts_of(holder):
		if not _renamed_parts.has(part) and not _renames.changes_any(self._list_names(part)):
			continue
		is_named = true
		is_protected = is_protected or _protected.has(part)
	if not is_named:
		return
	var own: Resource = (holder.duplicate_deep(Resource.DEEP_DUPLICATE_ALL)) if is_protected else holder
	if is_protected:
		has_copied = true
	else:
		edited.append(holder)
	_done.set(holder, own)
	for part in self._list_parts_of(own):
		self._rename_part(part)
	if own is GatGraph:
		own.emit_changed()

func _rename_part(part: Resource) -> void:
	var names: PackedStringArray = self._list_names(part)
	if _renamed_parts.has(part) or not _renames.changes_any(names):
		return
	_renamed_parts.append(part)
	if part is GatSequence:
		part.clips = _renames.apply_to_all(names)
	else:
		(part).animation = StringName(_renames.apply(names[0]))
	# One that has a file of its own is then saved with the scene.
	EditorInterface.set_object_edited(part, true)
