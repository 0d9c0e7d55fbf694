# Built from src/core/agents/resting.ts. Edit the source and run "npm run build".
@tool
## The agents that rest, in a hash table of squares on the ground, so that those who pass can find them.
extends RefCounted

const _Agent = preload("res://addons/gat/core/agents/agent.gd")

var count: int = 0
## How wide a square is.
var width: float = 0.0
## By bucket: its first agent.
var heads: PackedInt32Array = PackedInt32Array()
var _words: PackedFloat64Array
var _tags: PackedInt32Array

func _init(words: PackedFloat64Array, tags: PackedInt32Array):
	# ERROR: Unsupported expression: SuperKeyword
	_words = words
	_tags = tags

## Files all agents again, if the table no longer suits so many records or such a radius.
func fit(records: int, radius: float) -> void:
	var buckets: int = 64
	while buckets < records:
		buckets *= 2
	var new_width: float = maxf(radius, 0.01) * RADII_OF_A_SQUARE
	if buckets == heads.size() and new_width == width:
		return
	width = new_width
	heads.clear()
	heads.resize(buckets)
	if count == 0:
		return
	count = 0
	for agent in range(0, _tags.size(), _Agent.SIZE):
		if _tags[agent + _Agent.BUCKET] != 0:
			self.add(agent)

func find_bucket(column: int, row: int) -> int:
	return (column + row * ROW_STRIDE) & (heads.size() - 1)

func add(agent: int) -> void:
	var tags: PackedInt32Array = _tags
	var column: int = floori(_words[agent + _Agent.X] / width)
	var bucket: int = self.find_bucket(column, floori(_words[agent + _Agent.Z] / width))
	var next: int = heads[bucket]
	tags[agent + _Agent.BUCKET] = bucket + 1
	tags[agent + _Agent.NEXT_RESTING] = next
	tags[agent + _Agent.PREVIOUS_RESTING] = _Agent.NONE
	if next != _Agent.NONE:
		tags[next + _Agent.PREVIOUS_RESTING] = agent
	heads[bucket] = agent
	count += 1

func remove(agent: int) -> void:
	var tags: PackedInt32Array = _tags
	if tags[agent + _Agent.BUCKET] == 0:
		return
	var next: int = tags[agent + _Agent.NEXT_RESTING]
	var previous: int = tags[agent + _Agent.PREVIOUS_RESTING]
	if previous == _Agent.NONE:
		heads[tags[agent + _Agent.BUCKET] - 1] = next
	else:
		tags[previous + _Agent.NEXT_RESTING] = next
	if next != _Agent.NONE:
		tags[next + _Agent.PREVIOUS_RESTING] = previous
	tags[agent + _Agent.BUCKET] = 0
	count -= 1

const RADII_OF_A_SQUARE: float = 10.0

## Odd, and far from a simple share of any power of two, so that rows do not fall on each other.
const ROW_STRIDE: int = 2654435769
