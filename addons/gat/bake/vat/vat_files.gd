# Built from src/bake/vat/vat_files.ts. Edit the source and run "npm run build".
@tool
## How exporters name the files that go with a positions texture. Names match in any case.
extends RefCounted

static func is_texture(path: String) -> bool:
	return TEXTURES.has(path.get_extension().to_lower())

## What is before "_vat", "_positions" or "_offsets", with its separator.
static func prefix_of(positions: String) -> String:
	return RegEx.create_from_string(POSITIONS_WORD).sub(positions.get_file().get_basename(), "")

static func stem_of(positions: String) -> String:
	return prefix_of(positions).rstrip(SEPARATORS)

static func is_positions(path: String) -> bool:
	return is_texture(path) and prefix_of(path) != path.get_file().get_basename()

static func is_normals(path: String) -> bool:
	return is_texture(path) and (path.get_file().containsn("normal") or path.get_file().containsn("vnrm"))

static func is_list(path: String) -> bool:
	return LISTS.has(path.get_extension().to_lower())

## Each of the finders gives an empty string if there is none.
static func find_normals(positions: String) -> String:
	# Two exports may share a folder. OpenVAT's textures are of one format, and only it writes "vnrm".
	var is_openvat: bool = positions.get_basename().to_lower().ends_with("vat")
	var words: PackedStringArray = ("vnrm normals normal" if is_openvat else "normals normal vnrm").split(" ")
	var formats: Array[String] = [positions.get_extension().to_lower()]
	formats.append_array(TEXTURES)
	return find_named(positions.get_base_dir(), list_names(positions, words), formats)

static func find_sidecar(positions: String) -> String:
	var names: PackedStringArray = list_names(positions, PackedStringArray(["remap_info", "info"]))
	return find_named(positions.get_base_dir(), names, ["json"])

## A list of any name will do if it is the only one left over, and no other texture lacks one.
static func find_tracks(positions: String) -> String:
	var named: String = _find_named_tracks(positions)
	if named != "":
		return named
	var lists: PackedStringArray = list_files(positions.get_base_dir(), LISTS, "(?i)track")
	for other in list_positions(positions.get_base_dir()):
		var taken: String = _find_named_tracks(other)
		if taken == "" and other.get_file() != positions.get_file():
			return ""
		lists.erase(taken)
	return lists[0] if lists.size() == 1 else ""

## The mesh with the texture's name, or else the only one beside it, or the only one that is named after no other.
static func find_mesh(positions: String) -> String:
	var named: String = _find_named_mesh(positions)
	if named != "":
		return named
	var meshes: PackedStringArray = list_files(positions.get_base_dir(), MESHES, "")
	if meshes.size() == 1:
		return meshes[0]
	for other in list_positions(positions.get_base_dir()):
		meshes.erase(_find_named_mesh(other))
	return meshes[0] if meshes.size() == 1 else ""

static func _find_named_tracks(positions: String) -> String:
	var names: PackedStringArray = list_names(positions, PackedStringArray(["tracks"]))
	return find_named(positions.get_base_dir(), names, LISTS)

static func _find_named_mesh(positions: String) -> String:
	var names: Array[String] = [positions.get_file().get_basename(), stem_of(positions)]
	return find_named(positions.get_base_dir(), PackedStringArray(names), MESHES)

## The file that the user named, by path or uid, or else the one that was found. A lost uid stays, for the error.
static func choose(named: String, found: String) -> String:
	if named == "":
		return found
	var id: int = ResourceUID.text_to_id(named) if named.begins_with("uid://") else ResourceUID.INVALID_ID
	return ResourceUID.get_id_path(id) if ResourceUID.has_id(id) else named

## The positions that a mesh, a texture of normals or a text file belongs to.
static func find_owner(path: String) -> String:
	for positions in list_positions(path.get_base_dir()):
		if _find_named_mesh(positions) == path:
			return positions
	for positions in list_positions(path.get_base_dir()):
		var texts: Array[String] = [find_sidecar(positions), find_tracks(positions)]
		if texts.has(path) or find_mesh(positions) == path or find_normals(positions) == path:
			return positions
	return ""

static func list_positions(folder: String) -> PackedStringArray:
	return list_files(folder, TEXTURES, POSITIONS_WORD)

## What a file with one of these words may be called, the closest match first.
static func list_names(positions: String, words: PackedStringArray) -> PackedStringArray:
	var stem: String = stem_of(positions)
	var names: PackedStringArray = PackedStringArray()
	for start in ["" + str(positions.get_file().get_basename()) + "_", prefix_of(positions), "" + str(stem) + "_", "" + str(stem) + "-"]:
		for word in words:
			names.append(start + word)
	return names

static func find_named(folder: String, names: PackedStringArray, extensions: Array[String]) -> String:
	var files: PackedStringArray = list_files(folder, extensions, "")
	for name in names:
		for extension in extensions:
			for path in files:
				if path.get_file().nocasecmp_to("" + str(name) + "." + str(extension)) == 0:
					return path
	return ""

## Those whose name, less its extension, has the pattern.
static func list_files(folder: String, extensions: Array[String], pattern: String) -> PackedStringArray:
	var paths: PackedStringArray = PackedStringArray()
	var directory: DirAccess = DirAccess.open("res://" if folder == "" else folder)
	if directory == null:
		return paths
	var expression: RegEx = RegEx.create_from_string("^" if pattern == "" else pattern)
	for file in directory.get_files():
		if extensions.has(file.get_extension().to_lower()) and expression.search(file.get_basename()) != null:
			paths.append(folder.path_join(file))
	return paths

## Why a file cannot be read as it is, to follow its name, or an empty string.
static func find_problem(path: String) -> String:
	if FileAccess.file_exists(path):
		var size: int = FileAccess.get_size(path)
		if size > MOST_BYTES:
			return "is " + str(String.humanize_size(size)) + ", and the limit is 1 GiB. Check the path."
		return "" if size > 0 else "is empty. Export it again."
	if path == "" or not ResourceLoader.exists(path):
		return "does not exist. Check the path."
	return "is in this game only as Godot imported it. Import it in the editor, or set its Import As to Keep File."

const TEXTURES: Array[String] = ["exr", "png"]

const MESHES: Array[String] = ["glb", "gltf", "fbx"]

const LISTS: Array[String] = ["json", "txt"]

const SEPARATORS: String = "_-. "

const POSITIONS_WORD: String = "(?i)(?<![a-z])(?:vat|positions?|offsets?)$"

const MOST_BYTES: int = 1 << 30
