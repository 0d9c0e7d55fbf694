# Built from src/editor/variation/group_proposal.ts. Edit the source and run "npm run build".
@tool
## Finds the meshes of which a figure should wear only one, such as the swords in one hand. Sharing a joint is not
## enough, since a head, its eyes and its hat do: they must also be named as props of a kind, and take up the same room.
extends RefCounted

const _PropKinds = preload("res://addons/gat/editor/variation/prop_kinds.gd")

# By prop: its kind, the one joint that moves it, and its box in that joint's space.
var _kinds: Dictionary = {}
var _joints: Dictionary = {}
var _boxes: Dictionary = {}

func _init(character: GatCharacter):
	# ERROR: Unsupported expression: SuperKeyword
	for mesh in character._mesh_names:
		if _PropKinds.find_kind(mesh) != "":
			_kinds.set(mesh, _PropKinds.find_kind(mesh))
	# Where the clips show and hide a prop, they already choose.
	var hidings: PackedInt32Array = PackedInt32Array() if character._appearance == null else character._appearance.hidings
	for at in range(1, hidings.size(), 2):
		_kinds.erase(character._mesh_names[hidings[at]])
	if _kinds.size() < 2 or character._vertex_frames != null:
		return
	var boxes: Dictionary = character._get_mesh_boxes().boxes
	var bending: PackedStringArray = PackedStringArray()
	for key in boxes.keys():
		var mesh: String = character._mesh_names[key.y]
		var joint: String = character._bind_joints[key.x]
		if not _kinds.has(mesh):
			continue
		if _joints.get(mesh, joint) != joint:
			bending.append(mesh)
		_joints.set(mesh, joint)
		_boxes.set(mesh, boxes.get(key).merge(_boxes.get(mesh, boxes.get(key))))
	for mesh in bending:
		_joints.erase(mesh)

## Meshes that already have a group or a chance are left alone. Returns how many groups it added.
func add_to(variation: GatVariation) -> int:
	var groups: Array[GatLoadoutGroup] = variation.groups.duplicate()
	var left: Array[String] = []
	for mesh in _kinds.keys():
		if _joints.has(mesh) and not self._has_rule(variation, mesh):
			left.append(mesh)
	while not left.is_empty():
		var rivals: Array[String] = self._take_rivals(left)
		if rivals.size() > 1:
			groups.append(self._create_group(rivals, groups))
	var added: int = groups.size() - variation.groups.size()
	variation.groups = groups
	return added

func _has_rule(variation: GatVariation, mesh: String) -> bool:
	for group in variation.groups:
		if group != null and group.weights.has(StringName(mesh)):
			return true
	return variation.prop_chances.has(StringName(mesh))

## Moves the first mesh out of the list, with all that it competes with, directly or through another.
func _take_rivals(left: Array[String]) -> Array[String]:
	var rivals: Array[String] = [left.pop_front()]
	var next: int = 0
	while next < rivals.size():
		for other in left.duplicate():
			if not self._are_rivals(rivals[next], other):
				continue
			rivals.append(other)
			left.erase(other)
		next += 1
	return rivals

func _are_rivals(first: String, second: String) -> bool:
	if _joints.get(first) != _joints.get(second):
		return false
	var one: AABB = _boxes.get(first)
	var other: AABB = _boxes.get(second)
	if self._is_in_hand(first) and self._is_in_hand(second):
		var is_first_larger: bool = one.size.length() > other.size.length()
		return self._crosses(other, one) if is_first_larger else self._crosses(one, other)
	var shared: float = one.intersection(other).get_volume()
	var is_same_kind: bool = _kinds.get(first) == _kinds.get(second)
	return is_same_kind and shared > LEAST_SHARE * maxf(one.get_volume(), other.get_volume())

func _is_in_hand(mesh: String) -> bool:
	return _PropKinds.is_held(_kinds.get(mesh)) and _PropKinds.is_hand(_joints.get(mesh))

## Held things are thin and of all shapes, so they share little volume even where they pass through each other.
func _crosses(smaller: AABB, larger: AABB) -> bool:
	var is_comparable: bool = smaller.size.length() > LEAST_SHARE * larger.size.length()
	return is_comparable and larger.grow(larger.get_longest_axis_size() * 0.1).has_point(smaller.get_center())

func _create_group(meshes: Array[String], others: Array[GatLoadoutGroup]) -> GatLoadoutGroup:
	var has_shield: bool = false
	for mesh in meshes:
		has_shield = has_shield or _kinds.get(mesh) == "shield"
	# A second sword for the shield hand stays in the group, for the user to turn up.
	var takes_shields: bool = has_shield and self._is_armed_elsewhere(_joints.get(meshes[0]))
	var group: GatLoadoutGroup = GatLoadoutGroup.new()
	var weights: Dictionary = Dictionary()
	var kind: String = ""
	for mesh in meshes:
		var is_worn: bool = not takes_shields or _kinds.get(mesh) == "shield"
		weights.set(StringName(mesh), 1.0 if is_worn else 0.0)
		if is_worn:
			kind = _kinds.get(mesh) if kind == "" or kind == _kinds.get(mesh) else "held"
	group.weights = weights
	group.name = self.name_rule(kind, others)
	return group

func _is_armed_elsewhere(joint: String) -> bool:
	for mesh in _joints.keys():
		if _joints.get(mesh) != joint and self._is_in_hand(mesh) and _kinds.get(mesh) != "shield":
			return true
	return false

## The word, numbered if one of the rules has that name.
static func name_rule(word: String, rules: Array) -> StringName:
	var taken: PackedStringArray = PackedStringArray()
	for rule in rules:
		if rule != null:
			taken.append(str(rule.get("name")))
	var number: int = 2
	while taken.has("" + str(word) + "_" + str(number)):
		number += 1
	return StringName("" + str(word) + "_" + str(number) if taken.has(word) else word)

## Of the larger mesh's volume, or its length for what is held. Anything smaller may be an ornament of it.
const LEAST_SHARE: float = 0.25
