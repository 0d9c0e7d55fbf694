# Built from src/bake/retarget/humanoid_guess.ts. Edit the source and run "npm run build".
@tool
## Finds the bones of SkeletonProfileHumanoid in a skeleton, by their usual names and by what hangs from what.
extends RefCounted

const _SideNames = preload("res://addons/gat/data/side_names.gd")

## By the profile's names. Empty unless there are hips, legs and arms.
var bones: Dictionary = {}
var _names: PackedStringArray
var _parents: PackedInt32Array
var _helpers: RegEx = RegEx.create_from_string(self.HELPER)

func _init(names: PackedStringArray, parents: PackedInt32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_names = names
	_parents = parents
	for side in ["Left", "Right"]:
		self._follow(side, -1, LEG)
		self._follow(side, -1, ARM)
		if bones.has("" + str(side) + "Hand"):
			self._find_fingers(side, bones.get("" + str(side) + "Hand"))
	var has_limbs: bool = bones.has_all(["LeftUpperLeg", "RightUpperLeg", "LeftUpperArm", "RightUpperArm"])
	if has_limbs:
		self._find_trunk()
	if not bones.has("Hips"):
		bones.clear()

## Each part is below the one before.
func _follow(side: String, top: int, parts: Dictionary) -> void:
	var above: int = top
	for part in parts.keys():
		var bone: int = self._find(side, above, parts.get(part))
		if bone < 0:
			continue
		bones.set(side + part, bone)
		above = bone

func _find_fingers(side: String, hand: int) -> void:
	var thumb: Dictionary = {
		"ThumbMetacarpal": "thumb",
		"ThumbProximal": "thumb",
		"ThumbDistal": "thumb",
	}
	self._follow(side, hand, thumb)
	for finger in FINGERS.keys():
		var parts: Dictionary = {}
		for part in ["Proximal", "Intermediate", "Distal"]:
			parts.set(finger + part, "^(?!.*(meta|palm)).*(" + str(FINGERS.get(finger)) + ")")
		self._follow(side, hand, parts)

func _find_trunk() -> void:
	var chest: int = self._meet(bones.get("LeftUpperArm"), bones.get("RightUpperArm"))
	var hips: int = self._meet(chest, self._meet(bones.get("LeftUpperLeg"), bones.get("RightUpperLeg")))
	if hips < 0:
		return
	bones.set("Hips", hips)
	if _parents[hips] >= 0:
		bones.set("Root", _parents[hips])
	var spine: PackedInt32Array = self._list_between(hips, chest)
	if spine.size() > 0:
		bones.set("Spine", spine[0])
	if spine.size() > 1:
		bones.set("Chest", spine[1])
	if spine.size() > 2:
		bones.set("UpperChest", chest)
	self._follow("", hips, {
		"Neck": "neck",
		"Head": "head",
	})

## The topmost bone that matches the first of the patterns, which spaces separate, that any does.
func _find(side: String, above: int, patterns: String) -> int:
	for pattern in patterns.split(" "):
		var expression: RegEx = RegEx.create_from_string(pattern)
		var found: int = -1
		for bone in range(_names.size()):
			var name: String = _names[bone].to_lower()
			if expression.search(name) == null or _helpers.search(_names[bone].to_snake_case()) != null:
				continue
			if _SideNames.side_of(_names[bone]) != side or not self._is_below(bone, above):
				continue
			if found < 0 or self._is_below(found, bone):
				found = bone
		if found >= 0:
			return found
	return -1

## Everything is below -1.
func _is_below(bone: int, above: int) -> bool:
	var link: int = _parents[bone]
	while link >= 0 and link != above:
		link = _parents[link]
	return link == above

## The lowest bone that is, or is above, both.
func _meet(first: int, second: int) -> int:
	var link: int = -1 if second < 0 else first
	while link >= 0 and link != second and not self._is_below(second, link):
		link = _parents[link]
	return link

## From below `top` down to `bottom`.
func _list_between(top: int, bottom: int) -> PackedInt32Array:
	var path: PackedInt32Array = PackedInt32Array()
	var link: int = bottom
	while link != top:
		path.insert(0, link)
		link = _parents[link]
	return path

const LEG: Dictionary = {
	"UpperLeg": "thigh|up(per)?.?leg leg hip",
	"LowerLeg": "calf|shin|knee|leg",
	"Foot": "foot|ankle",
	"Toes": "toe|ball",
}

const ARM: Dictionary = {
	"Shoulder": "clavicle|collar shoulder",
	"UpperArm": "shldr|shoulder.?bend|(?<!fore)arm(?!ature) shoulder",
	"LowerArm": "fore.?arm|low(er)?.?arm|elbow arm(?!ature)",
	"Hand": "hand|wrist",
}

const FINGERS: Dictionary = {
	"Index": "index",
	"Middle": "mid",
	"Ring": "ring",
	"Little": "pinky|little",
}

## Bones that steer or smooth a limb, and are no part of it. The short words must not be found in Viking or Troll.
const HELPER: String = "(?<![a-z])(ik|roll|pole|slot|nub)|(ik|nub)(?![a-z])|twist|target|ctrl|control|socket|_end$|(arm|leg|hand)(roll|slot)"
