# Built from src/render/occlusion/late_lists.ts. Edit the source and run "npm run build".
@tool
## Which of a crowd's lists may get instances late, going by the materials that they wear. It never changes once made.
extends RefCounted

const _OcclusionLayout = preload("res://addons/gat/data/occlusion_layout.gd")
const _Body = preload("res://addons/gat/render/body.gd")
const _CrowdMeshes = preload("res://addons/gat/render/crowd_meshes.gd")
const _Outfit = preload("res://addons/gat/render/outfit.gd")
const _WornSurface = preload("res://addons/gat/render/worn_surface.gd")
const _LatePass = preload("res://addons/gat/render/occlusion/late_pass.gd")

## False if some of the character itself shows through walls.
var can_hide: bool = true
## The bits of the attachments that do.
var exempt_attachments: int = 0
var colors: PackedInt32Array = PackedInt32Array()
var shadows: PackedInt32Array = PackedInt32Array()
## For every list: a bit for each surface that is blended.
var blended: PackedInt32Array = PackedInt32Array()

func _init(meshes: _CrowdMeshes, outfit: _Outfit):
	# ERROR: Unsupported expression: SuperKeyword
	blended.resize(outfit.list_shadows.size())
	var surfaces: Array[_WornSurface] = meshes.list_surfaces()
	for at in range(surfaces.size()):
		self._note(surfaces[at], meshes.classify_surface(at))
	for list in range(outfit.list_shadows.size()):
		if outfit.list_shadows[list]:
			shadows.append(list)
		elif (outfit.list_bodies[list].bit & exempt_attachments) == 0:
			colors.append(list)

func _note(surface: _WornSurface, flags: int) -> void:
	var body: _Body = surface.body
	# The engine moves all of a node with a transparency to the transparent pass, whatever its materials.
	var is_exempt: bool = body.settings.ignores_occlusion or body.settings.transparency > 0.0
	if is_exempt or (flags & _LatePass.IGNORES_DEPTH) != 0:
		can_hide = can_hide and body.attachment >= 0
		exempt_attachments = exempt_attachments | body.bit
	if (flags & _LatePass.IS_BLENDED) == 0:
		return
	# Each mesh has two lists, and a body's colour lists come first.
	var list: int = (body.first_list >> 1) + surface.mesh_number
	blended[list] = blended[list] | (1 << mini(surface.index, _OcclusionLayout.LAST_BLEND_BIT))
