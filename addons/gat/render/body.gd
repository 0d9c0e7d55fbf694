# Built from src/render/body.ts. Edit the source and run "npm run build".
@tool
## Something that is listed and drawn on its own: the character, some of its surfaces, or one attachment.
extends RefCounted

const _MeshPart = preload("res://addons/gat/data/mesh_part.gd")

## Finest first, and how far each lies from the first, in metres.
var meshes: Array[ArrayMesh] = []
var errors: PackedFloat32Array = PackedFloat32Array()
## How many of the coarsest are not drawn, since the crowd hides meshes and they would show a gap.
var unused_levels: int = 0
## For each mesh, the surfaces that it draws.
var surfaces: Array[PackedInt32Array] = []
## Has the node settings that all its surfaces share.
var settings: _MeshPart = _MeshPart.new()
## For blended parts that are sorted: which place in their order it draws, or -1.
var sort_place: int = -1
## False for all places but the last, which alone casts shadows.
var is_primary: bool = true
## It is drawn for an instance whose attachment switches, masked by `bit`, equal `shown_when`.
var bit: int = 0
var shown_when: int = 0
var first_list: int = 0
## Its place among the crowd's attachments, or -1.
var attachment: int = -1
## For an attachment: equal for those that have the same vertices in the same place.
var geometry_hash: int = 0
## A ring or a bar.
var is_marker: bool = false

## What levels are chosen by. No view allows the error of an unused one.
func list_errors() -> PackedFloat32Array:
	var listed: PackedFloat32Array = errors.duplicate()
	for level in range(listed.size() - unused_levels, listed.size()):
		listed[level] = INF
	return listed

## A level that has none of its surfaces draws a blank one, since a list needs a mesh.
func count_surfaces(level: int) -> int:
	return maxi(1, surfaces[level].size())

## The crowd's layers, once they are changed, hold for all its meshes.
func find_layers(crowd: GeometryInstance3D) -> int:
	return settings.layers if crowd.layers == 1 else crowd.layers

func find_shadow_setting(crowd: GeometryInstance3D) -> int:
	var own: int = settings.cast_shadow if is_primary else GeometryInstance3D.SHADOW_CASTING_SETTING_OFF
	var is_own: bool = own == GeometryInstance3D.SHADOW_CASTING_SETTING_OFF or crowd.cast_shadow == GeometryInstance3D.SHADOW_CASTING_SETTING_ON
	return own if is_own else crowd.cast_shadow
