# Built from src/nodes/placement/dealer.ts. Edit the source and run "npm run build".
@tool
## Deals the places of one layout to several crowds, by weight.
extends RefCounted

## For each of `count` places, the index of its crowd. Each crowd gets its exact part of every hand of places, shuffled.
## So the crowds mix evenly, and a larger count changes only the last hand. The weights must not all be 0.
static func deal(count: int, weights: PackedFloat64Array, random_seed: int) -> PackedInt32Array:
	var random: RandomNumberGenerator = RandomNumberGenerator.new()
	random.seed = hash(Vector2i(random_seed, -2))
	var total: float = 0.0
	for weight in weights:
		total += weight
	var owed: PackedFloat64Array = PackedFloat64Array()
	owed.resize(weights.size())
	var owners: PackedInt32Array = PackedInt32Array()
	owners.resize(count)
	for place in range(count):
		var neediest: int = 0
		for crowd in range(weights.size()):
			owed[crowd] += weights[crowd] / total
			if owed[crowd] > owed[neediest]:
				neediest = crowd
		owed[neediest] -= 1.0
		var other: int = random.randi_range(place - (place % HAND), place)
		owners[place] = owners[other]
		owners[other] = neediest
	return owners

const HAND: int = 32
