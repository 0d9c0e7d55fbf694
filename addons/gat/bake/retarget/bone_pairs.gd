# Built from src/bake/retarget/bone_pairs.ts. Edit the source and run "npm run build".
@tool
## Decides whether clips are retargeted from a source's skeleton to the model's, and pairs the bones if so.
extends RefCounted

const _BakeReport = preload("res://addons/gat/bake/bake_report.gd")
const _Figure = preload("res://addons/gat/bake/retarget/figure.gd")
const _Silhouette = preload("res://addons/gat/bake/retarget/silhouette.gd")

var source: _Figure
var target: _Figure = _Figure.new()
## The model's largest.
var skeleton: Skeleton3D
var profile: SkeletonProfile
## The profile's bones that both have. Empty when tracks go by name.
var parts: PackedStringArray = PackedStringArray()
## The model's size over the source's.
var ratio: float = 1.0
var _options: GatBakeOptions

## `source` has no bones where a file holds clips and no skeleton.
func _init(source: _Figure, model: Node, options: GatBakeOptions):
	# ERROR: Unsupported expression: SuperKeyword
	self.source = source
	_options = options
	skeleton = self.find_skeleton(model)
	profile = (SkeletonProfileHumanoid.new() if options.bone_map == null else options.bone_map.profile)
	if source.names.is_empty():
		source.read_profile(profile)
	if skeleton != null:
		target.read_skeleton(skeleton)

static func find_skeleton(root: Node) -> Skeleton3D:
	var largest: Skeleton3D = root as Skeleton3D
	for found in root.find_children("*", "Skeleton3D", true, false):
		var skeleton: Skeleton3D = found
		if largest == null or skeleton.get_bone_count() > largest.get_bone_count():
			largest = skeleton
	return largest

## `is_foreign` says that the names do not serve. `what` names the source in messages.
func pair(is_foreign: bool, what: String, report: _BakeReport) -> void:
	var map: BoneMap = self._choose_map()
	var is_asked: bool = _options.retarget_mode == GatBakeOptions.RETARGET_ALWAYS or map != null
	if _options.retarget_mode == GatBakeOptions.RETARGET_NEVER or not (is_asked or is_foreign):
		return
	target.match_bones(_options.bone_map)
	if source.bones.is_empty():
		source.match_bones(map)
	for part in source.bones.keys():
		if target.bones.has(part):
			parts.append(part)
	if parts.is_empty():
		if is_asked:
			report.fail(self._explain(what))
		return
	if _options.fix_silhouette:
		_Silhouette.fix(source, profile, _options.silhouette_filter)
		_Silhouette.fix(target, profile, _options.silhouette_filter)
	if parts.has(String(profile.scale_base_bone)):
		ratio = target.find_height(profile) / source.find_height(profile)
	if not is_asked and _options.bone_map == null:
		report.warn("" + str(what) + " is retargeted by " + str(parts.size()) + " bones that were guessed from their names. If it looks wrong, give bone maps.")

## Only these keep the source's moves. The others keep the model's lengths.
func is_placed(part: String) -> bool:
	return part == String(profile.root_bone) or part == String(profile.scale_base_bone)

## The one that names most of the source's bones, if over half of those that it names are there.
func _choose_map() -> BoneMap:
	var best: BoneMap = null
	var most: int = 0
	for map in _options.source_bone_maps:
		if map == null:
			continue
		var profile: SkeletonProfile = map.profile
		var named: int = 0
		var found: int = 0
		for index in range(profile.bone_size):
			var name: String = String(map.get_skeleton_bone_name(profile.get_bone_name(index)))
			named += int(name != "")
			found += int(source.names.has(name))
		if found <= most or found * 2 <= named:
			continue
		best = map
		most = found
	return best

func _explain(what: String) -> String:
	var start: String = "" + str(what) + " cannot be retargeted"
	if skeleton == null:
		return "" + str(start) + ": the model has no Skeleton3D. Set retarget_mode to Never."
	if target.bones.is_empty():
		return "" + str(start) + ": the model's bones are not known. Give a bone_map that names them."
	if source.bones.is_empty():
		return "" + str(start) + ": its bones are not known. Add a map that names them to source_bone_maps."
	return "" + str(start) + ": its bone map and the model's have no bone in common. Give both the same SkeletonProfile."
