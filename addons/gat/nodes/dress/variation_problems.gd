# Built from src/nodes/dress/variation_problems.ts. Edit the source and run "npm run build".
@tool
## Finds the rules of a crowd's variation that cannot do what they say. Each line tells what to click.
extends RefCounted

const _DressLayout = preload("res://addons/gat/data/dress_layout.gd")
const _Names = preload("res://addons/gat/data/names.gd")
const _CrowdState = preload("res://addons/gat/playback/crowd_state.gd")
const _Wardrobe = preload("res://addons/gat/playback/dress/wardrobe.gd")

var lines: PackedStringArray = PackedStringArray()
var _meshes: PackedStringArray
var _materials: PackedStringArray = PackedStringArray()
var _root: String = "Variation"
# The group that has each mesh.
var _owners: Dictionary = {}

## The state must have a playback.
func _init(state: _CrowdState):
	# ERROR: Unsupported expression: SuperKeyword
	_meshes = state.list_switch_names()
	var variation: GatVariation = state.variation
	if variation == null:
		return
	var character: GatCharacter = state.character
	_materials = character.get_material_names()
	if variation == character.variation:
		_root = "Character > Variation"
	self._check_list(variation.groups, state.wardrobe.group_names, "Groups", _check_group)
	self._check_list(variation.color_regions, state.wardrobe.region_names, "Color Regions", _check_region)
	self._check_list(variation.texture_variants, state.wardrobe.texture_names, "Texture Variants", _check_textures)
	self._check_keys("mesh or attachment", variation.prop_chances, _meshes, "" + str(_root) + " > Prop Chances")
	self._check_keys("blend shape", variation.blend_shape_ranges, state.shapes.names, "" + str(_root) + " > Blend Shape Ranges")
	self._check_keys("clip", variation.clip_weights, state.list_clip_names(), "" + str(_root) + " > Clip Weights")

## `names` is what the crowd knows them by.
func _check_list(rules: Array, names: PackedStringArray, label: String, check: Callable) -> void:
	for index in range(mini(rules.size(), names.size())):
		var rule = rules[index]
		if rule == null:
			continue
		var place: String = "" + str(_root) + " > " + str(label) + " > " + str(index)
		var name: String = str(rule.get("name"))
		if name != "" and name != names[index]:
			lines.append("Two of the variation's " + str(label) + " are named \"" + str(name) + "\". Change " + str(place) + " > Name.")
		check.call(rule, names[index], place)

func _check_group(group: GatLoadoutGroup, name: String, place: String) -> void:
	self._check_keys("mesh or attachment", group.weights, _meshes, "" + str(place) + " > Weights")
	for mesh in _Wardrobe.list_keys(group.weights):
		if not _owners.has(mesh):
			_owners.set(mesh, name)
		else:
			lines.append("\"" + str(mesh) + "\" is in the groups \"" + str(_owners.get(mesh)) + "\" and \"" + str(name) + "\", and only the first counts. Take it out of " + str(place) + " > Weights.")

func _check_region(region: GatColorRegion, name: String, place: String) -> void:
	for mesh in region.meshes:
		self._check_name("mesh or attachment", mesh, _meshes, "" + str(place) + " > Meshes")
	for material in region.materials:
		self._check_name("material", material, _materials, "" + str(place) + " > Materials")
	if not region.palette.is_empty() and region.color_range != null:
		lines.append("The region \"" + str(name) + "\" uses its palette, and not its range. Clear " + str(place) + " > Palette or Color Range.")
	self._check_weights(name, region.palette_weights, region.palette.size(), "" + str(place) + " > Palette Weights")

func _check_textures(variants: GatTextureVariants, name: String, place: String) -> void:
	self._check_name("material", String(variants.material), _materials, "" + str(place) + " > Material")
	if variants.textures.is_empty():
		lines.append("\"" + str(name) + "\" has no textures. Add some to " + str(place) + " > Textures.")
	var count: int = mini(variants.textures.size(), _DressLayout.MAX_TEXTURE_VARIANTS)
	self._check_weights(name, variants.weights, count, "" + str(place) + " > Weights")

func _check_weights(name: String, weights: PackedFloat32Array, count: int, place: String) -> void:
	if count > 0 and weights.slice(0, count).count(0.0) == count:
		lines.append("All weights of \"" + str(name) + "\" are 0, so every instance gets its first choice. Raise one in " + str(place) + ".")

func _check_keys(kind: String, values: Dictionary, names: PackedStringArray, place: String) -> void:
	for name in _Wardrobe.list_keys(values):
		self._check_name(kind, name, names, place)

func _check_name(kind: String, name: String, names: PackedStringArray, place: String) -> void:
	if name == "" or names.has(name):
		return
	lines.append("The variation names the " + str(kind) + " \"" + str(name) + "\", which the crowd lacks. " + str(_Names.suggest(name, names)) + " Change it in " + str(place) + ".")
