# Built from src/bake/origin.ts. Edit the source and run "npm run build".
@tool
## What a character was baked from and what the bake found there, so that it can be edited and baked again.
extends RefCounted

const _Format = preload("res://addons/gat/data/format.gd")
const _Plain = preload("res://addons/gat/bake/plain.gd")

## The model's uid, which follows it when it moves, and its path for when the uid is gone.
var source_uid: String = ""
var source_path: String = ""
## The bake's options, as `_Plain.of_options` gives them.
var settings: Dictionary = {}
## By uid: where each clip source and LOD source was, for when the uid is gone.
var clip_paths: Dictionary = {}
## The rig that the bake made has this too, which tells it from one that was put in its place.
var rig_mark: String = ""
## Changes when any file that the bake read does.
var stamp: String = ""
var warnings: PackedStringArray = PackedStringArray()
## Those that were left out too.
var mesh_names: PackedStringArray = PackedStringArray()
## For each source clip: its `length`, its `events` and the clip source that is its `file`.
var source_clips: Dictionary = {}
## For each baked clip, before any option overruled it: `loop_mode`, `mask`, `travel` and `travel_joint`.
var detected: Dictionary = {}

## Empty for a character that a script or a newer add-on baked. A `recipe` takes the place of the character's own.
func _init(character: GatCharacter = null, recipe = {}):
	# ERROR: Unsupported expression: SuperKeyword
	if character != null and character.format_version <= _Format.VERSION and not character._origin.is_empty():
		_Plain.fill(self, character._origin)
		settings.set("rig", self._find_shared_rig(character.rig))
	_Plain.fill(self, recipe)
	for option in FILE_LISTS:
		self._replace_lost_uids(option)

## The path that a uid or a path stands for. Empty for a uid that the project no longer has.
static func resolve(reference: String) -> String:
	if not reference.begins_with("uid://"):
		return reference
	var id: int = ResourceUID.text_to_id(reference)
	return ResourceUID.get_id_path(id) if ResourceUID.has_id(id) else ""

## Has the character remember this origin. A shared rig is held by the character alone.
func store_in(character: GatCharacter) -> void:
	rig_mark = "" + str(stamp) + " " + str(settings.hash()).md5_text()
	if settings.get("rig") == null:
		(character.rig).set_meta(RIG_MARK, rig_mark)
	settings.erase("rig")
	character._origin = _Plain.of(self)

## All that the user chooses: the model and the settings.
func get_recipe() -> Dictionary:
	return {
		"source_uid": source_uid,
		"source_path": source_path,
		"settings": settings,
	}

func set_source(model: String) -> void:
	source_path = model
	source_uid = ResourceUID.path_to_uid(model)

func find_source() -> String:
	var moved: String = self.resolve(source_uid)
	return moved if FileAccess.file_exists(moved) else source_path

## The model, and then its LOD sources and clip sources.
func list_files() -> PackedStringArray:
	var files: PackedStringArray = PackedStringArray([self.find_source()])
	for option in FILE_LISTS:
		for file in self._list(option):
			files.append(self._locate(file))
	return files

## A file that is deleted and exported again has a new uid, but the old path.
func _locate(file: String) -> String:
	var path: String = self.resolve(file)
	return path if FileAccess.file_exists(path) else str(clip_paths.get(file, path))

func _list(option: String) -> PackedStringArray:
	return PackedStringArray(settings.get(option, []))

## The inspector and scripts can swap the rig too, so the character is asked, not its settings.
func _find_shared_rig(rig: GatRig) -> GatRig:
	if rig == null or (rig.is_built_in() and rig.get_meta(RIG_MARK, "") == rig_mark):
		return null
	return rig

func _replace_lost_uids(option: String) -> void:
	var files: PackedStringArray = self._list(option)
	for uid in clip_paths.keys():
		if not files.has(str(uid)) or FileAccess.file_exists(self.resolve(str(uid))):
			continue
		files[files.find(str(uid))] = str(clip_paths.get(uid))
		settings.set(option, files)
		for clip in source_clips.values():
			if clip.get("file") == uid:
				clip.set("file", clip_paths.get(uid))

## The options that name files.
const FILE_LISTS: Array[String] = ["lod_sources", "clip_sources"]

const RIG_MARK: String = "_gat_mark"
