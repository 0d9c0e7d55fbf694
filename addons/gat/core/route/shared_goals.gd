# Built from src/core/route/shared_goals.ts. Edit the source and run "npm run build".
@tool
## Points that many agents go to or near. Each lasts while an agent uses it. A handle has the goal's slot in its low bits
## and a serial number above them, so that one which is kept too long names no other goal.
extends RefCounted

## By slot, from 1.
var x: PackedFloat64Array = PackedFloat64Array([0.0])
var y: PackedFloat64Array = PackedFloat64Array([0.0])
var z: PackedFloat64Array = PackedFloat64Array([0.0])
## 0 for a spare slot.
var handles: PackedInt32Array = PackedInt32Array([0])
var _users: PackedInt32Array = PackedInt32Array([0])
## The next slot of its bucket, or the next spare one.
var _links: PackedInt32Array = PackedInt32Array([0])
var _buckets: PackedInt32Array = PackedInt32Array()
## Slots that may have no user.
var _doubtful: PackedInt32Array = PackedInt32Array()
var _spare: int = 0
var _serial: int = 0

func _init():
	# ERROR: Unsupported expression: SuperKeyword
	_buckets.resize(BUCKETS)

## Returns the handle of a goal at that point, or 0 if there are too many.
func obtain(x: float, y: float, z: float) -> int:
	var slot: int = _buckets[self._hash(x, z)]
	while slot != 0 and (self.x[slot] != x or self.y[slot] != y or self.z[slot] != z):
		slot = _links[slot]
	if slot != 0:
		return handles[slot]
	if _spare == 0 and not self._grow():
		return 0
	slot = _spare
	_spare = _links[slot]
	_serial = (_serial + 1) & SERIAL_MASK
	handles[slot] = slot + (_serial << SLOT_BITS)
	_doubtful.append(slot)
	self._link(slot, x, y, z)
	return handles[slot]

## 0 if the goal is gone.
func find_slot(handle: int) -> int:
	var slot: int = maxi(handle, 0) & ((1 << SLOT_BITS) - 1)
	return slot if slot < handles.size() and handles[slot] == handle else 0

func move(slot: int, x: float, y: float, z: float) -> void:
	self._unlink(slot)
	self._link(slot, x, y, z)

func add_users(slot: int, added: int) -> void:
	if slot == 0:
		return
	_users[slot] += added
	if _users[slot] == 0:
		_doubtful.append(slot)

## Removes the goals that nobody uses.
func sweep() -> void:
	for slot in _doubtful:
		if _users[slot] > 0 or handles[slot] == 0:
			continue
		self._unlink(slot)
		handles[slot] = 0
		_links[slot] = _spare
		_spare = slot
	_doubtful.clear()

func _hash(x: float, z: float) -> int:
	return posmod(floori(x * 4.0) * 1021 + floori(z * 4.0), BUCKETS)

func _link(slot: int, x: float, y: float, z: float) -> void:
	self.x[slot] = x
	self.y[slot] = y
	self.z[slot] = z
	_links[slot] = _buckets[self._hash(x, z)]
	_buckets[self._hash(x, z)] = slot

func _unlink(slot: int) -> void:
	var bucket: int = self._hash(x[slot], z[slot])
	var before: int = _buckets[bucket]
	if before == slot:
		_buckets[bucket] = _links[slot]
		return
	while _links[before] != slot:
		before = _links[before]
	_links[before] = _links[slot]

func _grow() -> bool:
	if handles.size() == 1 << SLOT_BITS:
		return false
	_spare = handles.size()
	x.append(0.0)
	y.append(0.0)
	z.append(0.0)
	handles.append(0)
	_users.append(0)
	_links.append(0)
	return true

const BUCKETS: int = 4093

## With the serial number, a handle fits 31 bits.
const SLOT_BITS: int = 17

const SERIAL_MASK: int = 16383
