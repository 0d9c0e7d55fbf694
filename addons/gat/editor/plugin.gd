# Built from src/editor/plugin.ts. Edit the source and run "npm run build".
@tool
## What the add-on adds to the editor. Its classes work without it.
extends EditorPlugin

const _Origin = preload("res://addons/gat/bake/origin.gd")
const _BakeQueue = preload("res://addons/gat/editor/baking/bake_queue.gd")
const _SourceWatcher = preload("res://addons/gat/editor/baking/source_watcher.gd")
const _CrowdGizmo = preload("res://addons/gat/editor/crowd_gizmo.gd")
const _Dock = preload("res://addons/gat/editor/dock/dock.gd")
const _GameExport = preload("res://addons/gat/editor/game_export.gd")
const _SequenceDock = preload("res://addons/gat/editor/sequences/sequence_dock.gd")
const _SequenceExport = preload("res://addons/gat/editor/sequences/sequence_export.gd")

var _game_export: _GameExport = _GameExport.new()
var _sequence_export: _SequenceExport = _SequenceExport.new()
var _sequence_dock: _SequenceDock
var _queue: _BakeQueue
var _watcher: _SourceWatcher
var _dock: _Dock

func _enter_tree() -> void:
	_queue = _BakeQueue.new()
	_watcher = _SourceWatcher.new(_queue)
	_dock = _Dock.new(_queue, _watcher)
	_queue.failed.connect(_report_unseen_failure)
	self.add_child(_queue)
	self.add_child(_watcher)
	self.add_dock(_dock)
	_sequence_dock = _SequenceDock.new()
	self.add_dock(_sequence_dock)
	self.add_export_plugin(_game_export)
	self.add_export_plugin(_sequence_export)
	_CrowdGizmo.new().install(self)

func _exit_tree() -> void:
	_queue.shut_down()
	self.remove_export_plugin(_game_export)
	self.remove_export_plugin(_sequence_export)
	self.remove_dock(_dock)
	self.remove_dock(_sequence_dock)
	for node in [_dock, _sequence_dock, _watcher, _queue]:
		node.free()

func _get_plugin_name() -> String:
	return "Gat Crowds"

func _handles(object: Object) -> bool:
	return object is GatCharacter or object is GatMultiMeshInstance3D

# Selecting a crowd does not bring the dock up, nor take it from a character that is being worked on.
func _edit(object: Object) -> void:
	if object is GatCharacter and object.format_version > 0:
		_dock.document.open(object)
		_dock.make_visible()
	elif object is GatMultiMeshInstance3D and object.character != null and not _dock.is_visible_in_tree():
		_dock.document.open(object.character)

# The game is about to run, and must not get a character that is out of date.
func _build() -> bool:
	_queue.finish()
	return true

# Asked with no scene as the editor quits.
func _get_unsaved_status(for_scene: String) -> String:
	var stranded: PackedStringArray = _queue.list_stranded()
	if for_scene != "" or stranded.is_empty():
		return ""
	return "The last edits to " + str(", ".join(stranded)) + " are not baked. Saving tries again, and they are lost if that fails."

func _save_external_data() -> void:
	for output in _queue.list_stranded():
		_queue.request(output)

func _report_unseen_failure(output: String, message: String, _found: _Origin) -> void:
	if _dock.is_visible_in_tree() and _dock.document.path == output:
		return
	var toaster: EditorToaster = EditorInterface.get_editor_toaster()
	toaster.push_toast("" + str(message) + " " + str(output.get_file()) + " stays as it was.", EditorToaster.SEVERITY_WARNING)
