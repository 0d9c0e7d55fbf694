# Built from src/bake/gat_bake_options.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_bake_options.svg")
## Settings for [method GatBaker.bake]. The defaults suit most characters.
extends Resource
class_name GatBakeOptions

## How far the baked skin may stray from the source's, in metres on a character 1.8 m in size. It scales with
## the model. A larger value gives smaller clips. Must be above 0.
@export_range(0.0001, 0.02, 0.0001, "or_greater", "suffix:m")
var tolerance: float = 0.001
## Loops a clip that ends as it begins, unless its name says that it is an action, such as "attack" or "jump".
## A clip that loops in the source always does.
@export
var detect_loops: bool = true
## The most levels of detail to build, the full mesh included. 1 builds no coarser ones.
@export_range(1, 8)
var max_lod_count: int = 8
## Models on the same skeleton to use as levels of detail, finest first. Each stands for the whole character, and
## generated levels continue below the last. With none, the model's own stand-ins are used: meshes named like
## [code]Body_LOD1[/code], or with a [member GeometryInstance3D.visibility_range_begin].
@export_file
var lod_sources: PackedStringArray = PackedStringArray()
## More files to take clips from: models, [Animation] or [AnimationLibrary] resources. Their tracks go to the joints of
## the same names, or are retargeted: see [member retarget_mode]. A clip whose name is taken is called [code]file/name[/code].
@export_file
var clip_sources: PackedStringArray = PackedStringArray()
## Clips to rename, trim, cut or leave out. They come first, in this order, and then the others as they are.
@export
var clips: Array[GatClipOptions] = []
## The names of meshes to leave out, as [method GatCharacter.get_mesh_names] gives them, or of stand-ins.
@export
var excluded_meshes: PackedStringArray
## A rig to share. The scene's meshes are bound to it by joint name, or retargeted, and the scene's own clips are not baked.
@export
var rig: GatRig = null
## Becomes [member GatRig.mirroring_enabled]. A shared rig keeps its own.
@export
var mirroring_enabled: bool = false
## Becomes [member GatRig.mirror_pairs].
@export
var mirror_pairs: Dictionary = {}
## Copies of these become [member GatCharacter.ik_chains].
@export
var ik_chains: Array[GatIKChain] = []
## When [member clip_sources] and a shared [member rig] are retargeted. Otherwise their joints go by name.
@export_enum("Auto", "Always", "Never")
var retarget_mode: int = GatBakeOptions.RETARGET_AUTO
## Which of the model's bones are which of a [SkeletonProfile]. With none, a humanoid's are guessed from their names.
@export
var bone_map: BoneMap = null
## The same for the clip sources and the shared rig. Each takes the map that names its bones, or else is guessed.
@export
var source_bone_maps: Array[BoneMap] = []
## Allows for skeletons that rest differently, one in an A and one in a T, as the importer's Fix Silhouette does.
@export
var fix_silhouette: bool = true
## The profile's bones that [member fix_silhouette] leaves as they rest. Feet differ by their heels, not by their pose.
@export
var silhouette_filter: PackedStringArray = PackedStringArray(["LeftFoot", "RightFoot"])

# Why these options cannot be used, or an empty string.
func _find_problem() -> String:
	if not (tolerance > 0.0 and is_finite(tolerance)):
		return "the tolerance is " + str(tolerance) + ". Give a distance above 0, such as 0.001."
	if max_lod_count < 1 or max_lod_count > 8:
		return "max_lod_count is " + str(max_lod_count) + ". Give 1 to 8."
	for map in ([bone_map] + source_bone_maps):
		if map != null and map.profile == null:
			return "a bone map has no profile. Give it one, such as a SkeletonProfileHumanoid."
	return ""

## Retargets a source that has a map in [member source_bone_maps], or whose joints mostly have other names than the model's.
const RETARGET_AUTO: int = 0

## Also retargets a source with the same names, which keeps the model's own rest pose and proportions.
const RETARGET_ALWAYS: int = 1

## Joints always go by name.
const RETARGET_NEVER: int = 2
