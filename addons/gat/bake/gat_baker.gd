# Built from src/bake/gat_baker.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_baker.svg")
## Turns an animated scene into a [GatCharacter].
##
## It works in the editor, in a running game and headless. On a [Thread] it needs the main loop to keep running,
## which is where meshes are read: wait for [method Thread.is_alive] to turn false before joining.
## [codeblock]
## var baker := GatBaker.new()
## var character := baker.bake(load("res://knight.glb"))
## if character == null:
##     push_error(baker.get_error_message())
## [/codeblock]
extends RefCounted
class_name GatBaker

const _Format = preload("res://addons/gat/data/format.gd")
const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _CharacterBuilder = preload("res://addons/gat/bake/character_builder.gd")
const _KernelLibrary = preload("res://addons/gat/bake/kernel_library.gd")

## Emitted on the thread that bakes, with the share that is done, from 0 to 1, and what comes next.
signal progressed(share: float, stage: String)
var _report: _BakeReport = _BakeReport.new()

## Bakes the visible meshes of [param scene] and every clip of its animation players. The scene is not changed.
## Returns null on failure, and then [method get_error_message] says why.
func bake(scene: PackedScene, options: GatBakeOptions = null) -> GatCharacter:
	var settings: GatBakeOptions = GatBakeOptions.new() if options == null else options
	var root: Node = self._begin(scene, settings)
	if root == null:
		return null
	var character: GatCharacter = _CharacterBuilder.new(settings, _report).build(root)
	root.free()
	return character

## Has the bake that is running return null after its present stage. Call it from any thread.
func cancel() -> void:
	_report.is_cancelled = true

## Why the last bake failed, and what to do about it. Empty after a bake that worked.
func get_error_message() -> String:
	return _report.error_message

## What the last bake left out or could only approximate.
func get_warnings() -> PackedStringArray:
	return _report.warnings.duplicate()

# Starts a new report, and returns an instance of the scene for the caller to free, or null on failure.
func _begin(scene: PackedScene, options: GatBakeOptions) -> Node:
	_report = _BakeReport.new()
	_report.on_progress = _emit_progress
	if scene != null and scene.resource_path != "":
		_report.source_name = _Format.name_of(scene)
	var problem: String = self._find_problem(scene, options)
	var root: Node = (scene).instantiate() if problem == "" else null
	if root == null:
		_report.fail("Godot cannot instantiate it. Open it in the editor to see why." if problem == "" else problem)
	return root

func _emit_progress(share: float, stage: String) -> void:
	progressed.emit(share, stage)

func _find_problem(scene: PackedScene, options: GatBakeOptions) -> String:
	if scene == null:
		return "it is null. Pass a PackedScene, such as load(\"res://knight.glb\")."
	if not scene.can_instantiate():
		return "it is empty. Pass a scene that has a model in it."
	var problem: String = options._find_problem()
	return _KernelLibrary.ensure_loaded() if problem == "" else problem
