# Built from src/bake/exchange/gat_exchange.ts. Edit the source and run "npm run build".
@tool
## Moves baked data in and out of Godot: a [GatRig] as JSON, and a [GatCharacter] as a joint texture or a vertex animation texture.
##
## Only [method save_vat] needs native code. A call that fails returns null, false or an empty string, and changes no file.
## [codeblock]
## var exchange := GatExchange.new()
## if not exchange.save_rig_json(character.rig, "user://knight.json"):
##     push_error(exchange.get_error_message())
## [/codeblock]
extends RefCounted
class_name GatExchange

const _JsonReader = preload("res://addons/gat/data/json_reader.gd")
const _JsonValue = preload("res://addons/gat/data/json_value.gd")
const _RigCheck = preload("res://addons/gat/data/rig_check.gd")
const _TextReader = preload("res://addons/gat/data/text_reader.gd")
const _VatFiles = preload("res://addons/gat/bake/vat/vat_files.gd")
const _FileSet = preload("res://addons/gat/bake/exchange/file_set.gd")
const _JointTexture = preload("res://addons/gat/bake/exchange/joint_texture.gd")
const _RigReader = preload("res://addons/gat/bake/exchange/rig_reader.gd")
const _RigWriter = preload("res://addons/gat/bake/exchange/rig_writer.gd")
const _VatExport = preload("res://addons/gat/bake/exchange/vat/vat_export.gd")

var _error_message: String = ""

## Writes [method rig_to_json] to a file, in a folder that exists.
func save_rig_json(rig: GatRig, path: String) -> bool:
	var action: String = "save the rig as \"" + str(path) + "\""
	var text: String = self._write_rig(rig, action)
	if text == "":
		return false
	var bytes: PackedByteArray = text.to_utf8_buffer()
	if bytes.size() > _TextReader.MOST_BYTES:
		var size: String = String.humanize_size(bytes.size())
		return self._settle(action, "it would be " + str(size) + ", which is too large to load again. Bake fewer clips.")
	var files: _FileSet = _FileSet.new()
	files.add(path, bytes)
	return self._settle(action, files.save())

## Reads a file that [method save_rig_json] wrote, in UTF-8 or UTF-16. Returns null if any of it is wrong.
func load_rig_json(path: String) -> GatRig:
	return self._read_rig(_JsonReader.read_file(path), "load \"" + str(path) + "\"")

## The joints, clips and events, with nothing lost. It fails if an event's arguments hold an object or a callable.
func rig_to_json(rig: GatRig) -> String:
	return self._write_rig(rig, "write the rig as JSON")

## Makes a new rig from what [method rig_to_json] gave. The text is checked in full, and can run no code.
func rig_from_json(text: String) -> GatRig:
	return self._read_rig(_JsonReader.parse(text), "read the JSON as a rig")

## Writes the skinning matrices of every clip as a texture for another engine. [param path] ends in .png or .exr.
## Two more files go beside it: [param path] + ".json" describes it, and [param path] + ".glb" is the mesh.
## Each clip gets at least [param frame_rate] frames a second, which is above 0 and at most 1000.
func save_joint_texture(character: GatCharacter, path: String, frame_rate: float = 30.0) -> bool:
	var problem: String = self._find_character_problem(character)
	if problem == "":
		problem = self._find_texture_problem(path, frame_rate)
	if problem == "":
		problem = _JointTexture.new(character, path, frame_rate).save()
	return self._settle("save the joint texture \"" + str(path) + "\"", problem)

## Writes a character of vertex animation in the layout of a Blender exporter, with its mesh, normals and sidecars.
## [param path] ends in .exr or .png, and each file adds a suffix to its name: "flag.exr" gives "flag_vat.exr",
## "flag_vat.glb" and so on. Files of those names are replaced. Returns the paths, or none on failure. The first
## two are the mesh and the positions, as [method GatBaker.import_vat] takes them.
func save_vat(character: GatCharacter, path: String, options: GatVatExportOptions = null) -> PackedStringArray:
	var writer: _VatExport = _VatExport.new(path, GatVatExportOptions.new() if options == null else options)
	var problem: String = GatExchange._NO_CHARACTER if character == null else character._find_problem()
	if problem == "":
		problem = self._find_image_problem(path)
	if problem == "":
		problem = writer.save(character)
	return writer.list_paths() if self._settle("save the vertex animation texture \"" + str(path) + "\"", problem) else PackedStringArray()

## Why the last call failed, and what to do about it. Empty after one that worked.
func get_error_message() -> String:
	return _error_message

func _write_rig(rig: GatRig, action: String) -> String:
	if not self._settle(action, self._find_rig_problem(rig)):
		return ""
	var writer: _RigWriter = _RigWriter.new()
	var text: String = writer.write(rig)
	return text if self._settle(action, writer.value_writer.problem) else ""

func _read_rig(root: _JsonValue, action: String) -> GatRig:
	var reader: _RigReader = _RigReader.new()
	var rig: GatRig = reader.read(root)
	self._settle(action, reader.problem)
	return rig

func _find_rig_problem(rig: GatRig) -> String:
	if rig == null:
		return "the rig is null. Pass a baked character's rig."
	if rig._vertex_frame_count > 0:
		return "it is vertex animation, which has no joints. Export it with save_vat()."
	return _RigCheck.find_obstacle(rig)

func _find_character_problem(character: GatCharacter) -> String:
	if character == null:
		return GatExchange._NO_CHARACTER
	var problem: String = character._find_problem()
	return self._find_rig_problem(character.rig) if problem == "" else problem

func _find_image_problem(path: String) -> String:
	return _FileSet.find_problem(path) if _VatFiles.is_texture(path) else "its format is unknown. End it in .png or .exr."

func _find_texture_problem(path: String, frame_rate: float) -> String:
	if frame_rate > 0.0 and frame_rate <= 1000.0:
		return self._find_image_problem(path)
	return "the frame rate is " + str(frame_rate) + ". Give one above 0 and at most 1000."

# Notes how a call ended, and returns whether it worked.
func _settle(action: String, problem: String) -> bool:
	_error_message = "" if problem == "" else "Cannot " + str(action) + ": " + str(problem)
	return problem == ""

const _NO_CHARACTER: String = "the character is null. Pass one that GatBaker.bake() made."
