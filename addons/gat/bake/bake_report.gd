# Built from src/bake/bake_report.ts. Edit the source and run "npm run build".
@tool
## What one bake has to tell the user.
extends RefCounted

const _Names = preload("res://addons/gat/data/names.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")

var error_message: String = ""
var warnings: PackedStringArray = PackedStringArray()
## Takes what the bake finds in the source.
var origin: _Origin = _Origin.new()
var on_progress: Callable = Callable()
## Set from any thread.
var is_cancelled: bool = false
## The scene's file, if it has one.
var source_name: String = ""
## By path: clip and LOD sources that were loaded beforehand.
var loaded_sources: Dictionary = {}
# By their kind and the reason: the names of what is left out.
var _left_out: Dictionary = Dictionary()

## Null for a file that is missing, or a uid that the project no longer has.
func load_source(path: String) -> Resource:
	if loaded_sources.has(path):
		return loaded_sources.get(path)
	return (load(path)) if not path.begins_with("uid://") and ResourceLoader.exists(path) else null

## Keeps the first failure: later ones follow from it.
func fail(reason: String) -> void:
	var source: String = "the scene" if source_name == "" else source_name
	if not self.has_failed():
		error_message = "Cannot bake " + str(source) + ": " + str(reason)

## `share` of the bake is done, and `stage` comes next. A cancelled bake fails here.
func note_progress(share: float, stage: String) -> void:
	if on_progress.is_valid() and not self.has_failed():
		on_progress.call(share, stage)
	if is_cancelled:
		self.fail("it was cancelled.")

func has_failed() -> bool:
	return error_message != ""

func warn(warning: String) -> void:
	if not warnings.has(warning):
		warnings.append(warning)

## Things of one kind, such as "track", that are left out for one reason share a warning.
func leave_out(kind: String, name: String, reason: String) -> void:
	var names: PackedStringArray = _left_out.get_or_add([kind, reason], PackedStringArray())
	if names.has(name):
		return
	var earlier: int = -1 if names.is_empty() else warnings.find(self._describe(kind, names, reason))
	names.append(name)
	if earlier < 0:
		self.warn(self._describe(kind, names, reason))
	else:
		warnings[earlier] = self._describe(kind, names, reason)

func _describe(kind: String, names: PackedStringArray, reason: String) -> String:
	var first: String = "The " + str(kind) + " \"" + str(names[0]) + "\" is left out: " + str(reason)
	if names.size() == 1:
		return first
	var listed: String = "\", \"".join(names.slice(1, _Names.MOST_LISTED))
	var more: int = names.size() - _Names.MOST_LISTED
	return "" + str(first) + " The same goes for \"" + str(listed) + "\" and " + str(more) + " more." if more > 0 else "" + str(first) + " The same goes for \"" + str(listed) + "\"."
