# Built from src/data/appearance/appearance_path.ts. Edit the source and run "npm run build".
@tool
## What a track of visibility or of a material's value sets. Appearance tracks are those two kinds.
extends RefCounted

## The node or the material that has the property. Null if this is no such track.
var holder: Object = null
var property: String = ""
## The shader's name for the property. Empty for visibility.
var uniform: String = ""
## The track's subnames, without the component.
var route: String = ""
## The one component that the track sets, such as "a" or "x", or empty for the whole value.
var component: String = ""

func _init(node: Node, subnames: String):
	# ERROR: Unsupported expression: SuperKeyword
	var names: PackedStringArray = subnames.split(":")
	var last: String = names[names.size() - 1]
	if names.size() > 1 and last.length() == 1 and COMPONENTS.contains(last):
		component = last
		names.resize(names.size() - 1)
	route = ":".join(names)
	property = names[names.size() - 1]
	if node is Node3D and subnames == VISIBLE:
		holder = node
	elif node is GeometryInstance3D and self.is_joint(":" + str(subnames)):
		self._follow(node, names)

## A rig keeps each number of such a track as a last joint, which is named like the track. No bone or node can be.
static func is_joint(name: String) -> bool:
	if name.ends_with(":" + str(VISIBLE)):
		return true
	for mark in MARKS:
		if name.contains(mark):
			return true
	return false

## How a joint's name begins: "." for the model's root, and with the parent where an earlier node has the same name.
static func name_node(node: Node, root: Node) -> String:
	if node == root:
		return "."
	if find_node(String(node.name), root) == node:
		return String(node.name)
	var short: String = "" + str((node.get_parent()).name) + "/" + str(node.name)
	return short if find_node(short, root) == node else str(root.get_path_to(node))

## The reverse. Null if the model has no such node.
static func find_node(name: String, root: Node) -> Node3D:
	if name == ".":
		return root as Node3D
	if name.contains("/") and root.has_node(NodePath(name)):
		return root.get_node(NodePath(name)) as Node3D
	for node in root.find_children(name.get_file(), "Node3D", true, false):
		var path: String = "/" + str(root.get_path_to(node))
		if path.ends_with("/" + str(name)):
			return node
	return null

## The components of a value, with one empty name for a plain number. None for what cannot be played.
static func list_components(value) -> PackedStringArray:
	var type: String = type_string(typeof(value))
	if ["bool", "int", "float"].has(type):
		return PackedStringArray([""])
	if type == "Color":
		return "rgba".split()
	return "xyzw".left(type.to_int()).split() if type.begins_with("Vector") else PackedStringArray()

## A component's place in its vector or colour.
static func index_of(name: String) -> int:
	return 0 if name == "" else COMPONENTS.find(name) % 4

static func read_component(value, name: String) -> float:
	var is_whole: bool = list_components(value).size() == 1
	return float((value) if is_whole else (value)[index_of(name)])

func is_visibility() -> bool:
	return holder != null and uniform == ""

func _follow(node: GeometryInstance3D, names: PackedStringArray) -> void:
	var found: Object = node
	for name in names.slice(0, -1):
		var next = (found).get(name)
		if not (next is Resource):
			return
		found = next
	var prefix: String = INSTANCE_PREFIX if found == node else SHADER_PREFIX
	if found is BaseMaterial3D:
		uniform = UNIFORMS.get(property, "")
	elif (found == node or found is ShaderMaterial) and property.begins_with(prefix):
		uniform = property.trim_prefix(prefix)
	if uniform != "":
		holder = found

const VISIBLE: String = "visible"

const COMPONENTS: String = "rgbaxyzw"

const SHADER_PREFIX: String = "shader_parameter/"

const INSTANCE_PREFIX: String = "instance_shader_parameters/"

## The properties by which a track comes from a node to its material.
const MARKS: Array[String] = [":material:", ":material_override:", ":material_overlay:", ":surface_material_override/", ":mesh:", ":instance_shader_parameters/"]

## The properties of a BaseMaterial3D that a clip can change, and the uniforms that the engine keeps them in.
const UNIFORMS: Dictionary = {
	"albedo_color": "albedo",
	"alpha_scissor_threshold": "alpha_scissor_threshold",
	"emission": "emission",
	"emission_energy_multiplier": "emission_energy",
	"metallic": "metallic",
	"metallic_specular": "specular",
	"normal_scale": "normal_scale",
	"rim": "rim",
	"roughness": "roughness",
	"uv1_offset": "uv1_offset",
	"uv1_scale": "uv1_scale",
	"uv2_offset": "uv2_offset",
	"uv2_scale": "uv2_scale",
}
