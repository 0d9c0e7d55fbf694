# Built from src/bake/source_choice.ts. Edit the source and run "npm run build".
@tool
## Tells from a path what a new character is to be baked from: a scene, a texture or a sequence.
extends RefCounted

const _SequenceFiles = preload("res://addons/gat/sequences/sequence_files.gd")
const _SequenceSearch = preload("res://addons/gat/sequences/sequence_search.gd")
const _Origin = preload("res://addons/gat/bake/origin.gd")
const _VatFiles = preload("res://addons/gat/bake/vat/vat_files.gd")

var origin: _Origin = _Origin.new()
## A file name to call the character after.
var name: String
## Why the path is no source, or an empty string.
var problem: String = ""

## A sequence is given as its folder, its pattern or one of its files.
func _init(path: String):
	# ERROR: Unsupported expression: SuperKeyword
	name = path.get_file()
	if _VatFiles.is_texture(path):
		self._choose_texture(path)
	elif DirAccess.dir_exists_absolute(path):
		self._choose_folder(path)
	elif not FileAccess.file_exists(path) and name.contains("@"):
		self._choose_sequence(path)
	elif self.is_mesh_file(path):
		self._choose_by_member(path)
	else:
		origin.set_source(path)

static func is_mesh_file(path: String) -> bool:
	return GatMeshReader.get_extensions().has(path.to_lower().trim_suffix(".gz").get_extension())

func _choose_texture(positions: String) -> void:
	origin.kind = _Origin.KIND_TEXTURE
	origin.set_source(positions)
	var stem: String = _VatFiles.stem_of(positions)
	var mesh: String = _VatFiles.find_mesh(positions).get_file()
	if stem != "":
		name = "" + str(stem) + ".res"
	elif mesh != "":
		name = mesh

func _choose_folder(folder: String) -> void:
	var textures: PackedStringArray = _VatFiles.list_positions(folder)
	if textures.size() == 1:
		self._choose_texture(textures[0])
	elif textures.is_empty():
		self._choose_sequence(folder)
	else:
		problem = "the folder has " + str(textures.size()) + " textures of positions. Choose one, such as " + str(textures[0].get_file()) + "."

func _choose_sequence(pattern: String) -> void:
	var files: _SequenceFiles = _SequenceFiles.new(pattern)
	problem = files.problem
	if problem != "":
		return
	var is_folder: bool = DirAccess.dir_exists_absolute(pattern)
	origin.kind = _Origin.KIND_SEQUENCE
	origin.set_source(files.paths[0])
	origin.partner = (_SequenceSearch.find_patterns(pattern)[0] if is_folder else pattern).get_file()
	var stem: String = _SequenceSearch.get_stem(origin.partner).replace("@", "").rstrip(_VatFiles.SEPARATORS)
	name = "" + str("sequence" if stem == "" else stem) + ".res"

func _choose_by_member(path: String) -> void:
	for pattern in _SequenceSearch.find_patterns(path.get_base_dir()):
		if not _SequenceFiles.new(pattern).paths.has(path):
			continue
		self._choose_sequence(pattern)
		return
	problem = "it is not one of a sequence. Number the files of the frames, as in wave_1.obj and wave_2.obj."
