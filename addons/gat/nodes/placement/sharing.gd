# Built from src/nodes/placement/sharing.ts. Edit the source and run "npm run build".
@tool
## The crowds that one layout is made for: a crowd alone, or the siblings that share its placement.
extends RefCounted

const _Dealer = preload("res://addons/gat/nodes/placement/dealer.gd")

## In the order of the tree. The layout is made in the space of the first.
var crowds: Array[Node3D] = []
var weights: PackedFloat64Array = PackedFloat64Array()
var _placement: GatPlacement

func _init(crowd: Node3D, placement: GatPlacement):
	# ERROR: Unsupported expression: SuperKeyword
	_placement = placement
	if placement.share_between_crowds and crowd.is_inside_tree():
		for node in (crowd.get_parent()).get_children():
			if node.get("_gat_placer") != null and node.get("placement") == placement and node.is_inside_tree():
				crowds.append(node)
	if crowds.is_empty():
		crowds.append(crowd)
	for member in crowds:
		weights.append(member.get("placement_weight"))

func find_problem() -> String:
	if not _placement.share_between_crowds:
		return ""
	if weights.count(0.0) == weights.size():
		return "every crowd that shares it has a Placement Weight of 0. Raise one."
	for crowd in crowds:
		if crowd.global_basis.determinant() == 0.0:
			return "\"" + str(crowd.name) + "\" is scaled to nothing. Give it a scale above 0."
	return ""

## For each crowd, an array of its part of the places, in its own space.
func split(places: Array[Transform3D]) -> Array:
	if crowds.size() == 1:
		return [places]
	var owners: PackedInt32Array = _Dealer.deal(places.size(), weights, _placement.random_seed)
	var parts: Array = []
	for index in range(crowds.size()):
		var from_world: Transform3D = crowds[index].global_transform.affine_inverse()
		var to_own: Transform3D = (from_world * crowds[0].global_transform)
		var part: Array[Transform3D] = []
		for place in range(places.size()):
			if owners[place] == index:
				part.append((to_own * places[place]))
		parts.append(part)
	return parts
