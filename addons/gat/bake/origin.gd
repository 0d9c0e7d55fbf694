# Built from src/bake/origin.ts. Edit the source and run "npm run build".
@tool
## What a character was baked from and what the bake found there, so that it can be edited and baked again.
extends RefCounted

const _Plain = preload("res://addons/gat/bake/plain.gd")

## The model's uid, which follows it when it moves, and its path for when the uid is gone.
var source_uid: String = ""
var source_path: String = ""
## The bake's options, as `_Plain.of_options` gives them.
var settings: Dictionary = {}
## Changes when any file that the bake read does.
var stamp: String = ""
var warnings: PackedStringArray = PackedStringArray()
## Those that were left out too.
var mesh_names: PackedStringArray = PackedStringArray()
## For each source clip: its `length`, its `events` and the clip source that is its `file`.
var source_clips: Dictionary = {}
## For each baked clip, before any option overruled it: `loop_mode`, `mask`, `travel` and `travel_joint`.
var detected: Dictionary = {}

## A character that a script baked has an empty origin.
func _init(character: GatCharacter = null):
	# ERROR: Unsupported expression: SuperKeyword
	if character != null:
		_Plain.fill(self, character._origin)

## The path that a uid or a path stands for. Empty for a uid that the project no longer has.
static func resolve(reference: String) -> String:
	if not reference.begins_with("uid://"):
		return reference
	var id: int = ResourceUID.text_to_id(reference)
	return ResourceUID.get_id_path(id) if ResourceUID.has_id(id) else ""

func find_source() -> String:
	var moved: String = self.resolve(source_uid)
	return moved if moved != "" and FileAccess.file_exists(moved) else source_path

## The model and the clip sources.
func list_files() -> PackedStringArray:
	var files: PackedStringArray = PackedStringArray([self.find_source()])
	for file in _Plain.to_options(settings).clip_sources:
		files.append(self.resolve(file))
	return files
