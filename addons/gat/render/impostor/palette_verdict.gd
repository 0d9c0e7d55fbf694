# Built from src/render/impostor/palette_verdict.ts. Edit the source and run "npm run build".
@tool
## Tells which materials and parts an impostor cannot show, from their settings alone.
extends RefCounted

const _MaterialSlots = preload("res://addons/gat/data/material_slots.gd")
const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _SurfacePaint = preload("res://addons/gat/render/paint/surface_paint.gd")
const _WornSurface = preload("res://addons/gat/render/worn_surface.gd")

## A sentence, or nothing.
static func find_problem(meshes: _CrowdMeshes) -> String:
	if meshes.node.material_overlay != null:
		return "The crowd has a material_overlay, which impostors cannot show."
	var names: Dictionary = Dictionary()
	for surface in meshes.list_surfaces():
		if surface.is_marker():
			continue
		var fault: String = "" if surface.part == null else _find_part_fault(surface.part)
		var name: String = name_material(meshes, surface)
		if fault != "":
			return "A mesh with the material \"" + str(name) + "\" " + str(fault) + ", which impostors cannot show."
		names.get_or_add(meshes.find_material(surface), name)
	for material in names.keys():
		var own: String = _find_fault(material)
		if own != "":
			return blame(names.get(material), own)
	return _find_disagreement(names)

## The same for the settings of the crowd's node, which may change unnoticed.
static func find_node_problem(node: GeometryInstance3D, surfaces: Array[_WornSurface]) -> String:
	if node.cast_shadow > GeometryInstance3D.SHADOW_CASTING_SETTING_ON:
		return "The crowd has cast_shadow set to Double-Sided or Shadows Only, which impostors cannot show."
	for surface in surfaces:
		if surface.is_marker():
			continue
		if surface.body.find_layers(node) != node.layers:
			return "A mesh is on other layers than the crowd, which impostors cannot show."
		if surface.body.find_shadow_setting(node) > GeometryInstance3D.SHADOW_CASTING_SETTING_ON:
			return "A mesh has cast_shadow set to Double-Sided, which impostors cannot show."
	return ""

## Its own name, else its slot's, else its attachment's.
static func name_material(meshes: _CrowdMeshes, surface: _WornSurface) -> String:
	var own: String = _MaterialSlots.name_of(meshes.find_material(surface))
	if own != "":
		return own
	if meshes.node.material_override != null:
		return "material_override"
	var paint: _SurfacePaint = surface.paint
	return paint.mesh_names[0] if paint.is_attachment else paint.material_name

static func blame(name: String, fault: String) -> String:
	return "The material \"" + str(name) + "\" " + str(fault) + ", which impostors cannot show."

## Those that the impostor's shader takes over.
static func list_render_modes(material: BaseMaterial3D) -> PackedStringArray:
	var modes: PackedStringArray = PackedStringArray()
	if material.disable_fog:
		modes.append("fog_disabled")
	if material.shading_mode == BaseMaterial3D.SHADING_MODE_UNSHADED:
		modes.append("unshaded")
		return modes
	modes.append(DIFFUSE_MODES[material.diffuse_mode])
	modes.append(SPECULAR_MODES[material.specular_mode])
	if material.disable_receive_shadows:
		modes.append("shadows_disabled")
	if material.disable_ambient_light:
		modes.append("ambient_light_disabled")
	return modes

static func _find_part_fault(part: _MeshPart) -> String:
	if part.overlay != null:
		return "has a material_overlay"
	if part.range_end > 0.0:
		return "has a visibility range"
	if part.transparency > 0.0:
		return "has transparency"
	return "" if part.tracked_values.is_empty() else "has clips that animate its material"

static func _find_fault(material: Material) -> String:
	if not (material is BaseMaterial3D):
		return "is a " + str(material.get_class())
	for property in PLAIN_VALUES.keys():
		if int(material.get(property)) != 0:
			return "uses " + str(PLAIN_VALUES.get(property))
	if material.next_pass != null:
		return "has a next pass"
	if material.grow and material.grow_amount != 0.0:
		return "uses grow"
	if material.depth_draw_mode == BaseMaterial3D.DEPTH_DRAW_DISABLED:
		return "draws no depth"
	if material.emission_enabled and material.emission_on_uv2 and material.emission_texture != null:
		return "has its emission on UV2"
	if material.ao_enabled and material.ao_on_uv2 and material.ao_texture != null:
		return "has its ambient occlusion on UV2"
	for slot in TEXTURES:
		var texture = material.get(slot)
		if texture == null:
			continue
		if material.uv1_triplanar:
			return "uses triplanar mapping"
		if LIVE_TEXTURES.has(texture.get_class()):
			return "has a " + str(texture.get_class())
	return ""

## One shader draws the whole impostor.
static func _find_disagreement(names: Dictionary) -> String:
	for property in SHARED:
		var seen: Dictionary = {}
		for material in names.keys():
			var is_unshaded: bool = (material).shading_mode == BaseMaterial3D.SHADING_MODE_UNSHADED
			if is_unshaded and property != "disable_fog":
				continue
			var value: int = int(material.get(property))
			# Burley and Lambert look nearly alike.
			if property == "diffuse_mode":
				value = maxi(value, BaseMaterial3D.DIFFUSE_LAMBERT)
			seen.get_or_add(value, names.get(material))
		if seen.size() < 2:
			continue
		var both: String = "\"" + str(seen.values()[0]) + "\" and \"" + str(seen.values()[1]) + "\""
		return "The materials " + str(both) + " differ in " + str(property) + ", and an impostor has only one such setting."
	return ""

const SEE_THROUGH: String = "is see-through"

const UNLIKE_HOLES: String = "has texture variants that cut different holes"

const UNREADABLE: String = "has a texture with no image to read"

## Properties that must be off, or at their first choice, and their names in the inspector.
const PLAIN_VALUES: Dictionary = {
	"blend_mode": "a blend mode other than Mix",
	"no_depth_test": "No Depth Test",
	"depth_test": "an inverted depth test",
	"stencil_mode": "a stencil mode",
	"billboard_mode": "a billboard mode",
	"fixed_size": "Fixed Size",
	"use_point_size": "Use Point Size",
	"use_z_clip_scale": "Use Z Clip Scale",
	"use_fov_override": "Use FOV Override",
	"proximity_fade_enabled": "proximity fade",
	"distance_fade_mode": "distance fade",
	"shadow_to_opacity": "Shadow to Opacity",
	"albedo_texture_msdf": "Texture MSDF",
	"albedo_texture_force_srgb": "Texture Force sRGB",
	"detail_enabled": "a detail layer",
	"refraction_enabled": "refraction",
	"rim_enabled": "rim lighting",
	"clearcoat_enabled": "clearcoat",
	"anisotropy_enabled": "anisotropy",
	"backlight_enabled": "back lighting",
	"subsurf_scatter_transmittance_enabled": "transmittance",
}

const SHARED: Array[String] = ["diffuse_mode", "specular_mode", "disable_receive_shadows", "disable_ambient_light", "disable_fog"]

const TEXTURES: Array[String] = ["albedo_texture", "orm_texture", "roughness_texture", "metallic_texture", "emission_texture", "ao_texture"]

## They change with no signal.
const LIVE_TEXTURES: Array[String] = ["ViewportTexture", "AnimatedTexture", "CameraTexture", "ExternalTexture", "Texture2DRD"]

const DIFFUSE_MODES: Array[String] = ["diffuse_burley", "diffuse_lambert", "diffuse_lambert_wrap", "diffuse_toon"]

const SPECULAR_MODES: Array[String] = ["specular_schlick_ggx", "specular_toon", "specular_disabled"]
