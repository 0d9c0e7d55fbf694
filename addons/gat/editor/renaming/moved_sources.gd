# Built from src/editor/renaming/moved_sources.ts. Edit the source and run "npm run build".
@tool
## The source name of a clip from a clip file depends on that file's name and on the other files, as in "run/mixamo_com".
## When it changes, the clip must keep its settings and the name that crowds know it by.
extends RefCounted

const _Origin = preload("res://addons/gat/bake/origin.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")

## The recipe to bake in place of `before`'s, whose bake found the clips of `found`. Empty if no clip has moved.
static func correct(before: _Origin, found: _Origin) -> Dictionary:
	var options: GatBakeOptions = _Plain.to_options(before.settings)
	var listed: PackedStringArray = PackedStringArray()
	for row in options.clips:
		listed.append(String(row.source))
	var moves: Dictionary = {}
	for source in before.source_clips.keys():
		var moved: String = "" if found.source_clips.has(source) else _find(source, before, found)
		if moved != "" and not listed.has(moved):
			moves.set(source, moved)
	if moves.is_empty():
		return {}
	# The others get rows too, so that the order stays.
	for source in before.source_clips.keys():
		var is_kept: bool = moves.has(source) or (found.source_clips.has(source) and moves.find_key(source) == null)
		if is_kept and not listed.has(source):
			options.clips.append(_Plain.to_clip({
				"source": source,
			}))
	for row in options.clips:
		if not moves.has(String(row.source)):
			continue
		row.name = StringName(row._get_baked_name())
		row.source = StringName(moves.get(String(row.source)))
	return before.get_recipe().merged({
		"settings": _Plain.of_options(options),
	}, true)

## The same file's only clip, or the one whose name ends alike.
static func _find(source: String, before: _Origin, found: _Origin) -> String:
	var file: String = str(before.source_clips.get(source).get("file", ""))
	if file == "":
		return ""
	var former: PackedStringArray = _list_clips(before, file)
	var present: PackedStringArray = _list_clips(found, file)
	if former.size() == 1 and present.size() == 1:
		return present[0]
	for name in present:
		if not former.has(name) and name.get_file() == source.get_file():
			return name
	return ""

static func _list_clips(origin: _Origin, file: String) -> PackedStringArray:
	var names: PackedStringArray = PackedStringArray()
	for name in origin.source_clips.keys():
		if origin.source_clips.get(name).get("file") == file:
			names.append(name)
	return names
