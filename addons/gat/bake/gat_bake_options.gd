# Built from src/bake/gat_bake_options.ts. Edit the source and run "npm run build".
@tool
@icon("res://addons/gat/icons/gat_bake_options.svg")
## Settings for [method GatBaker.bake]. The defaults suit most characters.
extends Resource
class_name GatBakeOptions

## Trades accuracy for size: a larger value gives smaller clips. It is how far the baked skin may stray from the
## model's, in metres on a character of 1.8 m, and it scales with the model. Must be above 0.
@export_range(0.0001, 0.02, 0.0001, "or_greater", "suffix:m")
var tolerance: float = 0.001
## Makes a clip loop if it ends as it begins, unless its name says that it is an action, such as "attack" or "jump". A
## clip that loops in the source always does.
@export
var detect_loops: bool = true
## How many simpler meshes to make for distant instances. It counts the full mesh too, so 1 makes none.
@export_range(1, 8)
var max_lod_count: int = 8
## Your own simpler models for distant instances, on the same skeleton and finest first. Each stands for the whole
## character, and generated levels continue below the last. With none, the model's own simpler meshes are used: those
## named like [code]Body_LOD1[/code], or with a [member GeometryInstance3D.visibility_range_begin].
@export_file
var lod_sources: PackedStringArray = PackedStringArray()
## More files to take clips from: models, [Animation] or [AnimationLibrary] resources. Their tracks go to the joints of
## the same names, or are retargeted: see [member retarget_mode]. A clip whose name is taken is called [code]file/name[/code].
@export_file
var clip_sources: PackedStringArray = PackedStringArray()
## Clips to rename, trim, cut or leave out. They come first, in this order, and then the others as they are.
@export
var clips: Array[GatClipOptions] = []
## Meshes of the model to leave out, by the names that [method GatCharacter.get_mesh_names] gives. The model's own
## levels of detail can be named too.
@export
var excluded_meshes: PackedStringArray
## Lets this character play another's clips, with no second copy of them. The meshes are bound to that rig by joint
## name, or retargeted. The model's own clips are not baked.
@export
var rig: GatRig = null
## Lets any clip play with left and right swapped: see [member GatRig.mirroring_enabled]. A shared rig keeps its own
## setting.
@export
var mirroring_enabled: bool = false
## Corrects which joints mirror each other: see [member GatRig.mirror_pairs].
@export
var mirror_pairs: Dictionary = {}
## Limbs that can reach for a target, and joints that can look at one. Copies of them become
## [member GatCharacter.ik_chains].
@export
var ik_chains: Array[GatIKChain] = []
## When to adapt clips that were made for another skeleton: those of [member clip_sources], or of a shared
## [member rig]. Otherwise their joints are matched by name.
@export_enum("Auto", "Always", "Never")
var retarget_mode: int = GatBakeOptions.RETARGET_AUTO
## Tells retargeting which of the model's bones is the hips, the head and so on. With none, a humanoid's are guessed
## from their names.
@export
var bone_map: BoneMap = null
## Bone maps for the files that the clips come from, and for a shared rig. Each takes the map that names its bones, or
## else is guessed.
@export
var source_bone_maps: Array[BoneMap] = []
## Keeps the arms right when one skeleton rests in an A-pose and the other in a T-pose, as the importer's Fix
## Silhouette does.
@export
var fix_silhouette: bool = true
## The bones that [member fix_silhouette] leaves alone. By default those are the feet, which differ by their heels and
## not by their pose.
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
