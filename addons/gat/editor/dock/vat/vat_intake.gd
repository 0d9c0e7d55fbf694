# Built from src/editor/dock/vat/vat_intake.ts. Edit the source and run "npm run build".
@tool
## Takes the drops that are vertex animation: any files of a texture's export, or of a sequence, or their folder.
extends RefCounted

const _Origin = preload("res://addons/gat/bake/origin.gd")
const _SourceChoice = preload("res://addons/gat/bake/source_choice.gd")
const _VatFiles = preload("res://addons/gat/bake/vat/vat_files.gd")
const _SourceWatcher = preload("res://addons/gat/editor/baking/source_watcher.gd")
const _Document = preload("res://addons/gat/editor/dock/document.gd")

var _document: _Document
var _watcher: _SourceWatcher

func _init(document: _Document, watcher: _SourceWatcher):
	# ERROR: Unsupported expression: SuperKeyword
	_document = document
	_watcher = watcher

static func is_usable(path: String) -> bool:
	var is_file: bool = _VatFiles.is_texture(path) or _VatFiles.is_list(path) or _SourceChoice.is_mesh_file(path)
	return is_file or DirAccess.dir_exists_absolute(path)

## `models` are the other files of the drop. Returns false if it is those that are meant.
func take(paths: PackedStringArray, models: PackedStringArray) -> bool:
	var source: String = self._find_source(paths, models)
	if source == "" and not models.is_empty():
		return false
	if source == "":
		self._take_companion(paths[0])
	else:
		self._open(_SourceChoice.new(source.trim_suffix("/")), source, paths, models)
	return true

func _find_source(paths: PackedStringArray, models: PackedStringArray) -> String:
	for path in paths:
		if _VatFiles.is_positions(path):
			return path
	for path in paths:
		if path.get_extension().to_lower() == "exr" and not _VatFiles.is_normals(path):
			return path
		if not models.is_empty():
			continue
		if not _VatFiles.is_texture(path) and not _VatFiles.is_list(path):
			return path
		var owner: String = _VatFiles.find_owner(path)
		if owner != "":
			return owner
	# An exporter's mesh has no clips, unlike the source that may lie beside its textures.
	var positions: String = _VatFiles.find_owner(models[0]) if models.size() == 1 else ""
	return positions if positions != "" and not self._has_clips(models[0]) else ""

func _has_clips(model: String) -> bool:
	var scene: PackedScene = load(model) as PackedScene if ResourceLoader.exists(model) else null
	var root: Node = null if scene == null else scene.instantiate()
	if root == null:
		return false
	var found: bool = not root.find_children("*", "AnimationMixer", true, false).is_empty()
	root.free()
	return found

func _open(choice: _SourceChoice, source: String, paths: PackedStringArray, models: PackedStringArray) -> void:
	if choice.problem != "":
		_document.refuse("Cannot use " + str(source) + ": " + str(choice.problem))
		return
	var known: String = _document.find_baked(choice.origin.source_path, _watcher)
	if known != "":
		_document.open(load(known))
		if _document.origin.kind == _Origin.KIND_TEXTURE:
			var changed: _Origin = _document.copy_origin()
			self._name_companions(changed, (paths + models))
			_document.edit_origin("Choose Files", changed)
		return
	if choice.origin.kind == _Origin.KIND_TEXTURE:
		self._name_companions(choice.origin, (paths + models))
	_document.create(choice)

## Only those that would not be found anyway, so that the others may be replaced or removed.
func _name_companions(origin: _Origin, paths: PackedStringArray) -> void:
	for path in paths:
		if origin.list_files().has(path):
			continue
		var reference: String = ResourceUID.path_to_uid(path)
		if _VatFiles.MESHES.has(path.get_extension().to_lower()):
			origin.partner = reference
		elif _VatFiles.is_list(path):
			origin.vat_settings.set("tracks_path", reference)
		elif _VatFiles.is_normals(path):
			origin.vat_settings.set("normals_path", reference)

func _take_companion(path: String) -> void:
	if _VatFiles.is_texture(path) and not _VatFiles.is_normals(path):
		self._open(_SourceChoice.new(path), path, PackedStringArray(), PackedStringArray())
	elif _document.is_editable() and _document.origin.kind == _Origin.KIND_TEXTURE:
		var changed: _Origin = _document.copy_origin()
		self._name_companions(changed, PackedStringArray([path]))
		_document.edit_origin("Choose Files", changed)
	else:
		_document.refuse("Cannot use " + str(path.get_file()) + " on its own. Drop it with the texture of positions that it belongs to.")
