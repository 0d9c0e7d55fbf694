# Built from src/nodes/placement/place_filter.ts. Edit the source and run "npm run build".
@tool
## Weighs places by a placement's exclusions and density map, and chooses among them.
extends RefCounted

const _DensityMap = preload("res://addons/gat/nodes/placement/density_map.gd")
const _ExclusionZones = preload("res://addons/gat/nodes/placement/exclusion_zones.gd")

var zones: _ExclusionZones = null
var map: _DensityMap = null
var to_world: Transform3D = Transform3D.IDENTITY
var random_seed: int = 0
## Whether the layout has heeded it. One of the user's own has not, so it is filtered afterwards.
var is_applied: bool = false

func is_active() -> bool:
	return zones != null or map != null

## Lays the map over an area of the crowd's space.
func cover(area: AABB) -> void:
	is_applied = true
	if map != null:
		map.area = area.abs()

func cover_places(places: Array[Transform3D]) -> void:
	var area: AABB = AABB(Vector3.ZERO if places.is_empty() else places[0].origin, Vector3.ZERO)
	for place in places:
		area = area.expand(place.origin)
	self.cover(area)

## From 0 to 1, for a point in the crowd's space.
func weigh(point: Vector3) -> float:
	var density: float = 1.0 if map == null else map.find_density(point)
	if density == 0.0 or zones == null:
		return density
	return 0.0 if zones.has_point((to_world * point)) else density

func weigh_all(places: Array[Transform3D]) -> PackedFloat32Array:
	var weights: PackedFloat32Array = PackedFloat32Array()
	for place in places:
		weights.append(self.weigh(place.origin))
	return weights

## True with the chance that is the point's weight.
func accepts(point: Vector3, random: RandomNumberGenerator) -> bool:
	return self.weigh(point) >= maxf(random.randf(), 0.000001)

func thin(places: Array[Transform3D]) -> Array[Transform3D]:
	var random: RandomNumberGenerator = self.create_random()
	var kept: Array[Transform3D] = []
	for place in places:
		if self.accepts(place.origin, random):
			kept.append(place)
	return kept

## Takes `count` places by weight, or all that have any. With no filter they would be the first ones, or random ones if
## `is_shuffled`. Each of those that is taken keeps the id that it would then have, and so its look.
func choose(places: Array[Transform3D], weights: PackedFloat32Array, count: int, is_shuffled: bool) -> Array[Transform3D]:
	var random: RandomNumberGenerator = self.create_random()
	# Keys with a place's index in their low bits, since packed arrays sort fastest.
	var by_weight: PackedInt64Array = PackedInt64Array()
	var by_id: PackedInt64Array = PackedInt64Array()
	for index in range(places.size()):
		var lot: int = random.randi() >> 2
		by_id.append((lot * MAX_PLACES if is_shuffled else 0) + index)
		if weights[index] > 0.0:
			by_weight.append(int(lot / weights[index]) * MAX_PLACES + index)
	by_weight.sort()
	by_id.sort()
	var taken: int = mini(count, by_weight.size())
	var is_taken: PackedByteArray = PackedByteArray()
	is_taken.resize(places.size())
	for rank in range(taken):
		is_taken[by_weight[rank] % MAX_PLACES] = 1
	var chosen: Array[Transform3D] = []
	var spare: int = taken
	for id in range(taken):
		var index: int = by_id[id] % MAX_PLACES
		while is_taken[index] == 0:
			index = by_id[spare] % MAX_PLACES
			spare += 1
		chosen.append(places[index])
	return chosen

## Its numbers are not those of the layout.
func create_random() -> RandomNumberGenerator:
	var random: RandomNumberGenerator = RandomNumberGenerator.new()
	random.seed = hash(Vector2i(random_seed, -1))
	return random

## How many places to look at before giving up on finding `count`.
func find_patience(count: int) -> int:
	return clampi(count * 50, 100000, 2000000)

const MAX_PLACES: int = 16777216

const NO_ROOM: String = "its Exclusions and Density Map leave too little room. Make the exclusions smaller, or the map brighter."
