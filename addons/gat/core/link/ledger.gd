# Built from src/core/link/ledger.ts. Edit the source and run "npm run build".
@tool
## Each instance as the navigator knows it. What differs from this was changed by a script.
## A stamp is the number of the first step that will know of a change: earlier steps' results must not undo it.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")

## False for a crowd that has nothing to do with a navigation. The arrays are then empty.
var is_kept: bool = false
var count: int = 0
var words: PackedFloat32Array = PackedFloat32Array()
var tags: PackedInt32Array = PackedInt32Array()
var stamps: PackedInt32Array = PackedInt32Array()
## The latest of an instance's MOVED and TURNED stamps. It lies apart, since each move reads it.
var touched: PackedInt32Array = PackedInt32Array()
## The ground's dy/dx and dy/dz under each instance, in global space.
var slopes: PackedFloat32Array = PackedFloat32Array()
## The number of the next step to start.
var next_step: int = 1

func resize(count: int) -> void:
	var old_count: int = self.count
	self.count = count
	words.resize(count * WORDS)
	tags.resize(count * TAGS)
	stamps.resize(count * STAMPS)
	touched.resize(count)
	slopes.resize(count * 2)
	for id in range(old_count, count):
		self.renew(id)

## For an id that is new or removed: the navigator must forget whoever had it.
func renew(id: int) -> void:
	var at: int = id * WORDS
	words[at + VX] = 0.0
	words[at + VY] = 0.0
	words[at + VZ] = 0.0
	slopes[id * 2] = 0.0
	slopes[id * 2 + 1] = 0.0
	tags[id * TAGS + MODE] = _Agent.MODE_ABSENT
	self.flag(id, IS_NEW)
	self.stamp(id, MOVED)
	self.stamp(id, RENEWED)

func flag(id: int, bit: int) -> void:
	var at: int = id * TAGS + FLAGS
	tags[at] = tags[at] | bit

func stamp(id: int, which: int) -> void:
	stamps[id * STAMPS + which] = next_step
	if which <= TURNED:
		touched[id] = next_step

## Whether it happened too late for that step to know.
func is_newer(id: int, which: int, step: int) -> bool:
	return stamps[id * STAMPS + which] > step

## Takes any id that is not negative.
func is_present(id: int) -> bool:
	return id < count and tags[id * TAGS + MODE] != _Agent.MODE_ABSENT

func has_velocity(id: int) -> bool:
	return words[id * WORDS + VX] != 0.0 or words[id * WORDS + VZ] != 0.0

const X: int = 0

const Y: int = 1

const Z: int = 2

const SCALE_X: int = 3

const SCALE_Y: int = 4

const SCALE_Z: int = 5

const FACE_X: int = 6

const FACE_Z: int = 7

const VX: int = 8

const VY: int = 9

const VZ: int = 10

const SIZE: int = 11

const WORDS: int = 12

const MODE: int = 0

const GROUPS: int = 1

const FLAGS: int = 2

const TAGS: int = 3

const IS_NEW: int = 1

const HAS_NEW_TRAITS: int = 2

const ALL_FLAGS: int = 3

const MOVED: int = 0

const TURNED: int = 1

const RENEWED: int = 2

const ORDERED: int = 3

const STAMPS: int = 4
