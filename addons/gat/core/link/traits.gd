# Built from src/core/link/traits.ts. Edit the source and run "npm run build".
@tool
## What scripts gave single instances: a radius, a mass and a speed of their own, and leave from the navigation.
extends RefCounted

## WORDS for each id, up to the highest that has had any. Saved states hold them as they are.
var words: PackedFloat64Array = PackedFloat64Array()

## Returns UNSET where the instance has none of its own.
func read(id: int, which: int) -> float:
	return words[id * WORDS + which] if id * WORDS < words.size() else UNSET

func write(id: int, which: int, value: float) -> void:
	while words.size() < (id + 1) * WORDS:
		words.append(UNSET)
	words[id * WORDS + which] = value

func is_out(id: int) -> bool:
	return self.read(id, IS_OUT) > 0.0

func has_own(id: int) -> bool:
	return maxf(maxf(self.read(id, RADIUS), self.read(id, MASS)), self.read(id, SPEED)) >= 0.0

func forget(id: int) -> void:
	if id * WORDS < words.size():
		for which in range(WORDS):
			self.write(id, which, UNSET)

func limit(count: int) -> void:
	if words.size() > count * WORDS:
		words.resize(count * WORDS)

static func is_valid(which: int, value: float) -> bool:
	if value == UNSET:
		return true
	if which == IS_OUT:
		return value == 1.0
	return value >= find_least(which) and value <= find_most(which)

## The limits are a locomotion's.
static func find_least(which: int) -> float:
	return 0.0 if which == SPEED else 0.001

static func find_most(which: int) -> float:
	return 1000000.0 if which == MASS else 1000.0

const RADIUS: int = 0

const MASS: int = 1

const SPEED: int = 2

const IS_OUT: int = 3

const WORDS: int = 4

const UNSET: float = -1.0
