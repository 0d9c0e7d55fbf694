# Built from src/nodes/sequence/sequence_problems.ts. Edit the source and run "npm run build".
@tool
## Decides what a sequence node says about files that are missing or do not load.
extends RefCounted

const _SequenceFrame = preload("res://addons/gat/sequences/sequence_frame.gd")
const _SequenceSearch = preload("res://addons/gat/sequences/sequence_search.gd")
const _SequenceStream = preload("res://addons/gat/sequences/sequence_stream.gd")

var _logged: Dictionary = {}
var _last_state: String = ""

## Whether the warnings may differ from when this was last asked.
func has_changed(stream: _SequenceStream) -> bool:
	var before: String = _last_state
	_last_state = stream.pattern + self.describe(stream)
	return _last_state != before

func forget() -> void:
	_logged.clear()

## What is wrong now, or an empty string.
static func describe(stream: _SequenceStream) -> String:
	if stream.failed != null:
		return stream.failed.problem
	return "" if stream.files.problem == "" else "Cannot play \"" + str(stream.pattern) + "\": " + str(stream.files.problem)

## Logs each cause once. While files are still being written, a lack of them and a bad last one are no faults.
func log(stream: _SequenceStream, expects_files: bool) -> void:
	var failed: _SequenceFrame = stream.failed
	var message: String = self.describe(stream)
	if message == "" or stream.pattern == "" or Engine.is_editor_hint():
		return
	if expects_files and (failed == null or failed.path == stream.files.paths[-1]):
		return
	var cause: String = message if failed == null else message.replace(failed.path, "")
	if not _logged.has(cause):
		push_error(message)
	_logged.set(cause, true)

static func list_warnings(stream: _SequenceStream) -> PackedStringArray:
	if stream.pattern == "":
		return PackedStringArray(["It has no files. Set Path to a folder, or to a pattern such as wave_@.ply."])
	var warnings: PackedStringArray = PackedStringArray()
	var problem: String = describe(stream)
	if problem != "":
		warnings.append(problem)
	if not _SequenceSearch.is_in_project(stream.pattern) and not stream.pattern.begins_with("user://"):
		warnings.append("Its files are outside the project, so an exported game will not have them. Move them into it.")
	return warnings
