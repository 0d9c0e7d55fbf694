# Built from src/data/mesh_part.ts. Edit the source and run "npm run build".
@tool
## What a baked surface keeps of the MeshInstance3D that it came from, beyond its material.
## Most surfaces need none of it. They have no part, and merge by material alone.
extends Resource

## Whether materials see the node's own origin and axes. If so, `placement` is the node at rest.
@export_storage
var has_space: bool = false
@export_storage
var placement: Transform3D = Transform3D.IDENTITY
## The bind that moves the node, or -1. A rigid part's vertices follow that alone.
@export_storage
var bind: int = -1
@export_storage
var is_rigid: bool = false
## For rigid meshes that a clip squashes or mirrors, and 0 for others. They are lit as a node is, and drawn only while the
## determinant of their skinning matrix has this sign.
@export_storage
var facing: int = 0
## Metres that a material may move vertices out of their bounds.
@export_storage
var cull_margin: float = 0.0
## The values of instance uniforms, by name.
@export_storage
var uniforms: Dictionary = {}
## The values of appearance tracks that its materials take: see USE_ in appearance_values.ts.
@export_storage
var tracked_values: PackedInt32Array = PackedInt32Array()
@export_storage
var overlay: Material = null
# As on a GeometryInstance3D.
@export_storage
var cast_shadow: int = GeometryInstance3D.SHADOW_CASTING_SETTING_ON
@export_storage
var layers: int = 1
@export_storage
var transparency: float = 0.0
@export_storage
var sorting_offset: float = 0.0
@export_storage
var has_dynamic_gi: bool = false
@export_storage
var ignores_occlusion: bool = false
## It is hidden when `centre` is farther than this from the camera. 0 for never.
@export_storage
var range_end: float = 0.0
## A point at rest, and in w the bind that moves it, or -1.
@export_storage
var centre: Vector4 = Vector4.ZERO
# The blended parts that are sorted against each other: the centre and the sorting offset of each, and which this is.
@export_storage
var sort_centres: PackedVector4Array = PackedVector4Array()
@export_storage
var sort_offsets: PackedFloat32Array = PackedFloat32Array()
@export_storage
var sort_index: int = -1
## For a ring or a bar, which wears no material of the crowd's.
var is_marker: bool = false

## Null for a surface that has none.
static func of_surface(mesh: ArrayMesh, surface: int) -> Resource:
	return ((mesh.get_meta(META))[surface]) if mesh.has_meta(META) else null

## The engine sets these for a whole mesh, so surfaces that differ in them are drawn apart.
func list_node_settings() -> Array:
	return [cast_shadow, layers, transparency, sorting_offset, has_dynamic_gi, ignores_occlusion]

## Equal for parts that can be one surface.
func list_values() -> Array:
	var space: Array = [has_space, placement, bind, is_rigid, cull_margin]
	var hiding: Array = [facing, range_end, centre, sort_index]
	return [space, uniforms, overlay, self.list_node_settings(), hiding, tracked_values]

## The metadata of a mesh that has parts: an array with a part or null for each surface.
const META: String = "_gat_parts"

## Each of this many blended parts is drawn as many times, once for each place in their order.
const MOST_SORTED: int = 4
