# Built from src/core/play/masks.ts. Edit the source and run "npm run build".
@tool
## The masks of overrides and graphs, each a weight for every joint. Equal masks have one number.
extends RefCounted

var joint_count: int = 0
## A mask's weights begin at its number times the count of the joints.
var weights: PackedFloat32Array = PackedFloat32Array()
## By number: the mask that a mirrored instance shows for it, or -1 for a number that is free.
var reflections: PackedInt32Array = PackedInt32Array()
## Fill it, and call `add`.
var draft: PackedFloat32Array = PackedFloat32Array()
## How many numbers are in use.
var count: int = 0
## Changes whenever a mask comes or goes.
var version: int = 0
# The joint whose motion each takes when it is mirrored. Empty while mirroring is off.
var _twins: PackedInt32Array = PackedInt32Array()
# A hash table: the first mask of each bucket and the next after each mask, plus 1.
var _buckets: PackedInt32Array = PackedInt32Array()
var _chains: PackedInt32Array = PackedInt32Array()
var _is_marked: PackedByteArray = PackedByteArray()
# No lower number is free.
var _lowest_free: int = 0

func reset(new_joint_count: int, twins: PackedInt32Array) -> void:
	joint_count = new_joint_count
	_twins.clear()
	_twins.append_array(twins)
	draft.resize(new_joint_count)
	self._resize(0)
	count = 0
	_lowest_free = 0
	version += 1
	self._rehash()

## Returns the number of the draft's weights. Their reflection is added too.
func add() -> int:
	var mask: int = self._put()
	if _twins.is_empty():
		return mask
	for joint in range(joint_count):
		draft[joint] = weights[mask * joint_count + _twins[joint]]
	var reflection: int = self._put()
	reflections[mask] = reflection
	reflections[reflection] = mask
	return mask

func is_in_use(mask: int) -> bool:
	return mask >= 0 and mask < reflections.size() and reflections[mask] >= 0

## Keeps a mask through the next `sweep`.
func mark(mask: int) -> void:
	_is_marked[mask] = 1
	_is_marked[reflections[mask]] = 1

## Frees the numbers that were not marked.
func sweep() -> void:
	var end: int = 0
	for mask in range(reflections.size()):
		if _is_marked[mask] == 1:
			end = mask + 1
		elif reflections[mask] >= 0:
			reflections[mask] = -1
			count -= 1
			version += 1
	_is_marked.fill(0)
	_lowest_free = 0
	self._resize(end)
	self._rehash()

func _put() -> int:
	var bucket: int = self._hash(draft, 0)
	var mask: int = _buckets[bucket] - 1
	while mask >= 0 and not self._is_draft(mask):
		mask = _chains[mask] - 1
	if mask >= 0:
		return mask
	mask = _lowest_free
	while self.is_in_use(mask):
		mask += 1
	_lowest_free = mask + 1
	if mask == reflections.size():
		self._resize(mask + 1)
	for joint in range(joint_count):
		weights[mask * joint_count + joint] = draft[joint]
	reflections[mask] = mask
	_chains[mask] = _buckets[bucket]
	_buckets[bucket] = mask + 1
	count += 1
	version += 1
	if count > 2 * _buckets.size():
		self._rehash()
	return mask

func _is_draft(mask: int) -> bool:
	for joint in range(joint_count):
		if weights[mask * joint_count + joint] != draft[joint]:
			return false
	return true

func _hash(values: PackedFloat32Array, first: int) -> int:
	var bits: int = 0
	for at in range(first, first + joint_count):
		bits = (bits * 31 + int(values[at] * 16777213.0)) & 2147483647
	return bits % _buckets.size()

func _rehash() -> void:
	_buckets.resize(2 * count + 7)
	_buckets.fill(0)
	for mask in range(reflections.size()):
		if reflections[mask] < 0:
			continue
		var bucket: int = self._hash(weights, mask * joint_count)
		_chains[mask] = _buckets[bucket]
		_buckets[bucket] = mask + 1

func _resize(numbers: int) -> void:
	weights.resize(numbers * joint_count)
	reflections.resize(numbers)
	_chains.resize(numbers)
	_is_marked.resize(numbers)
