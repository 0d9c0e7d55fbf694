# Built from src/editor/materials/dropped_looks.ts. Edit the source and run "npm run build".
@tool
## Dresses a material slot in the textures or the material that the user drops.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _GroupProposal = preload("res://addons/gat/editor/variation/group_proposal.gd")
const _LookEdits = preload("res://addons/gat/editor/variation/look_edits.gd")

var _edits: _LookEdits

func _init(edits: _LookEdits):
	# ERROR: Unsupported expression: SuperKeyword
	_edits = edits

## The files of a drag from the FileSystem dock.
static func list_files(data) -> PackedStringArray:
	if typeof(data) != Variant.Type.TYPE_DICTIONARY:
		return PackedStringArray()
	return PackedStringArray((data).get("files", []))

## False for no files.
static func are_all(type: String, paths: PackedStringArray) -> bool:
	var files: EditorFileSystem = EditorInterface.get_resource_filesystem()
	for path in paths:
		var found: String = files.get_file_type(path)
		if not ClassDB.class_exists(found) or not ClassDB.is_parent_class(found, type):
			return false
	return not paths.is_empty()

static func can_take(paths: PackedStringArray) -> bool:
	return (are_all("Texture2D", paths) or (paths.size() == 1 and are_all("Material", paths)))

## Returns why not, or an empty string. A texture that is there already is not added again.
static func add_variants(variants: GatTextureVariants, paths: PackedStringArray) -> String:
	for path in paths:
		if not are_all("Texture2D", PackedStringArray([path])):
			return "Cannot add " + str(path.get_file()) + ": it is no texture. Pick a picture that Godot has imported."
		var texture: Texture2D = load(path)
		if not variants.textures.has(texture):
			variants.textures.append(texture)
	if variants.textures.size() <= _DressLayout.MAX_TEXTURE_VARIANTS:
		return ""
	return "Cannot add " + str(paths.size()) + " textures: a set holds at most " + str(_DressLayout.MAX_TEXTURE_VARIANTS) + ". Leave some out."

## One texture becomes the albedo, and several become variants. `slot` is empty for a drop beside the model.
func take(paths: PackedStringArray, slot: String) -> void:
	var slots: PackedStringArray = (_edits.document.character).get_material_names()
	var target: String = slots[0] if slots.size() == 1 else slot
	var failure: String = "Cannot use " + str(paths[0].get_file())
	if not self.can_take(paths):
		self._refuse("" + str(failure) + ": drop textures, or one material.")
	elif target == "":
		self._refuse("" + str(failure) + ": the model has " + str(slots.size()) + " materials. Drop it on the part that should have it.")
	elif self.are_all("Material", paths):
		self.set_material(target, load(paths[0]))
	elif paths.size() == 1:
		self.set_albedo(target, load(paths[0]))
	else:
		self._vary(target, paths)

func set_material(slot: String, material: Material) -> void:
	var is_spatial: bool = material.shader == null or material.shader.get_mode() == Shader.MODE_SPATIAL if material is ShaderMaterial else material is BaseMaterial3D
	if material == null or is_spatial:
		_edits.set_material("Set Material", slot, material)
	else:
		self._refuse("Cannot use that material for \"" + str(slot) + "\": it is not for 3D meshes. Use a StandardMaterial3D.")

## On a copy of the slot's material, since the model's own is replaced by each bake and a file's may be shared.
func set_albedo(slot: String, texture: Texture2D) -> void:
	var problem: String = "" if texture == null else self._find_texture_problem(slot)
	if problem != "":
		self._refuse(problem)
		return
	var material: BaseMaterial3D = self.copy_material(slot)
	material.albedo_texture = texture
	if texture != null:
		# Each would tint the picture.
		material.albedo_color = Color(Color.WHITE, material.albedo_color.a)
		material.vertex_color_use_as_albedo = false
	_edits.set_material("Set Albedo Texture", slot, material)

func copy_material(slot: String) -> Material:
	var worn: Material = (_edits.document.character).get_material(StringName(slot))
	return StandardMaterial3D.new() if worn == null else (worn.duplicate())

func _find_texture_problem(slot: String) -> String:
	var character: GatCharacter = _edits.document.character
	var failure: String = "Cannot put a texture on \"" + str(slot) + "\""
	var worn: Material = character.get_material(StringName(slot))
	if worn != null and not (worn is BaseMaterial3D):
		return "" + str(failure) + ": it has a shader of its own. Open it on the Materials page, and set the shader's texture."
	var mesh: ArrayMesh = character._meshes[0]
	for surface in range(mesh.get_surface_count()):
		if (mesh.surface_get_format(surface) & Mesh.ARRAY_FORMAT_TEX_UV) != 0:
			return ""
	return "" + str(failure) + ": the model has no UVs. Unwrap it, and export it again."

func _vary(slot: String, paths: PackedStringArray) -> void:
	var variation: GatVariation = _edits.copy_variation()
	var variants: GatTextureVariants = null
	for other in variation.texture_variants:
		if String(other.material) == slot:
			variants = other
	if variants == null:
		variants = GatTextureVariants.new()
		variants.name = _GroupProposal.name_rule("skin", variation.texture_variants)
		variants.material = StringName(slot)
		variation.texture_variants.append(variants)
	var problem: String = self.add_variants(variants, paths)
	if variation.texture_variants.size() > _DressLayout.MAX_TEXTURE_SETS:
		problem = "Cannot vary the texture of \"" + str(slot) + "\": at most " + str(_DressLayout.MAX_TEXTURE_SETS) + " materials can vary. Remove a set on the Variation page."
	if problem == "":
		_edits.edit("Add Textures", variation)
	else:
		self._refuse(problem)

func _refuse(message: String) -> void:
	_edits.document.refuse(message)
