# Built from src/bake/vat/mesh_file.ts. Edit the source and run "npm run build".
@tool
## Reads a glTF or FBX file as it is. Godot's importer would reorder its vertices and round its lookup to 16 bits.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _VatFiles = preload("res://addons/gat/bake/vat/vat_files.gd")

## A scene for the caller to free, or null on failure.
static func read(path: String, report: _BakeReport) -> Node:
	var extension: String = path.get_extension().to_lower()
	if path == "":
		report.fail("its mesh is missing. Name the .glb, .gltf or .fbx file of the same export, or put it beside the texture.")
		return null
	var problem: String = _VatFiles.find_problem(path)
	if problem == "" and not _VatFiles.MESHES.has(extension):
		problem = "is not .glb, .gltf or .fbx. Export it as one."
	if problem == "" and extension != "fbx":
		problem = check_images(path)
	var root: Node = generate(path, "FBX" if extension == "fbx" else "GLTF") if problem == "" else null
	if root != null:
		return root
	report.fail("the mesh \"" + str(path) + "\" " + str(UNREADABLE if problem == "" else problem))
	return null

## Godot loads an image's address as a resource, and one of those may hold a script.
static func check_images(path: String) -> String:
	var file: FileAccess = FileAccess.open(path, FileAccess.READ)
	if file == null:
		return "does not open. Check its permissions."
	var is_binary: bool = file.get_length() > 20 and file.get_32() == GLB_MAGIC
	file.seek(12 if is_binary else 0)
	var size: int = mini(file.get_32(), file.get_length()) if is_binary else file.get_length()
	file.seek(20 if is_binary else 0)
	var json: JSON = JSON.new()
	var bytes: PackedByteArray = file.get_buffer(size)
	if bytes.has(0) or json.parse(bytes.get_string_from_utf8()) != Error.OK:
		return UNREADABLE
	if typeof(json.data) != Variant.Type.TYPE_DICTIONARY:
		return UNREADABLE
	var images = (json.data).get("images", [])
	if typeof(images) != Variant.Type.TYPE_ARRAY:
		return UNREADABLE
	for image in images:
		if typeof(image) != Variant.Type.TYPE_DICTIONARY:
			return UNREADABLE
		var address: String = str((image).get("uri", "data:"))
		if not address.begins_with("data:") and not IMAGES.has(address.get_extension().to_lower()):
			return "names \"" + str(address.left(80)) + "\" as an image, which it is not. Export it again with PNG or JPEG images."
	return ""

static func generate(path: String, format: String) -> Node:
	var document: GLTFDocument = ClassDB.instantiate("" + str(format) + "Document")
	var state: GLTFState = ClassDB.instantiate("" + str(format) + "State")
	# The editor would otherwise write the embedded images into the project.
	state.set_handle_binary_image(GLTFState.HANDLE_BINARY_EMBED_AS_UNCOMPRESSED)
	if document.append_from_file(path, state, FLAGS) != Error.OK:
		return null
	var root: Node = document.generate_scene(state)
	if root == null:
		return null
	var holder: Node3D = Node3D.new()
	holder.add_child(root)
	for node in holder.find_children("*", "ImporterMeshInstance3D", true, false):
		replace_imported(node)
	return holder

## In the editor, the document leaves this step to the importer.
static func replace_imported(imported: ImporterMeshInstance3D) -> void:
	var node: MeshInstance3D = MeshInstance3D.new()
	node.name = imported.name
	node.transform = imported.transform
	node.skin = imported.skin
	node.skeleton = imported.skeleton_path
	if imported.mesh != null:
		node.mesh = imported.mesh.get_mesh()
	imported.replace_by(node)
	imported.free()

## Generate tangents, and do not compress. The class that names these flags exists only in the editor.
const FLAGS: int = 8 | 64

const GLB_MAGIC: int = 0x46546c67

const IMAGES: Array[String] = ["png", "jpg", "jpeg", "webp", "ktx2", "dds", "bmp", "tga", "exr", "hdr"]

const UNREADABLE: String = "is damaged, or is not what its extension says. Export it again."
